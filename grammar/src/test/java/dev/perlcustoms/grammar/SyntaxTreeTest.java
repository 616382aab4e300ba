package dev.perlcustoms.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTreeTest {
  @Test
  void classesAndFieldsKeepTheirAttributes() {
    SyntaxTree tree =
        SyntaxTree.parse(
            "class Box :isa(Shape 2.0) :does(Lid); field $a :param(b) :reader = 1; field @c :reader {}");
    Stmt.PackageDeclaration box = (Stmt.PackageDeclaration) tree.root().statements().get(0);
    assertThat(box.keyword()).isEqualTo("class");
    assertThat(box.parentVersion()).isEqualTo(new Name("2.0", 21, 24));
    assertThat(box.attributes())
        .extracting(Name::text)
        .containsExactly("isa(Shape 2.0)", "does(Lid)");
    assertThat(Sketch.nodes(tree))
        .filteredOn(Expr.Declare.class::isInstance)
        .flatExtracting(field -> ((Expr.Declare) field).attributes())
        .extracting(Name::text)
        .containsExactly("param(b)", "reader", "reader");
  }

  @Test
  void anyIsABuiltinOnlyUnderItsFeature() {
    SyntaxTree tree =
        SyntaxTree.parse(
            "{ use experimental 'keyword_any'; any { 1 } 1; all { 1 } 1 } any { 1 } 1");
    assertThat(Sketch.nodes(tree))
        .filteredOn(node -> node instanceof Expr.Call call && tree.isBuiltin(call.name()))
        .extracting(Node::start)
        .containsExactly(tree.text().indexOf("any {"));
  }

  @Test
  void listsUsesAtAnyDepthAsTheNodesOfTheTree() {
    SyntaxTree tree =
        SyntaxTree.parse(
            "use v5.10; use strict; sub f { no warnings; do { use A qw(a) } } use B (");
    assertThat(tree.uses())
        .extracting(use -> use.module().text())
        .containsExactly("strict", "warnings", "A", "B");
    assertThat(Sketch.nodes(tree))
        .usingElementComparator((one, other) -> one == other ? 0 : 1)
        .containsAll(tree.uses());
  }

  @Test
  void givesEveryThreadTheSameNodes() {
    SyntaxTree tree = SyntaxTree.parse("sub f { g(1) } ".repeat(200));
    List<List<Node>> seen =
        IntStream.range(0, 8).parallel().mapToObj(i -> Sketch.nodes(tree)).toList();
    for (List<Node> nodes : seen) {
      assertThat(nodes).zipSatisfy(seen.get(0), (node, first) -> assertThat(node).isSameAs(first));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "use strict; no warnings; my $s = sub { 1 }, false",
    "{ sub g { } }, true",
    "package A;, true",
    "if (1) { BEGIN { } }, true",
    "use A;, true"
  })
  void knowsWhetherABlockDeclaresAnything(String body, boolean declares) {
    Stmt.Bare bare =
        (Stmt.Bare) SyntaxTree.parse("{ " + body + " } sub after { }").root().statements().get(0);
    assertThat(bare.block().hasDeclarations()).isEqualTo(declares);
  }

  @Test
  void findsCommentsPodAndTheEndOfTheCode() {
    String text = "f('#'); # one\n=pod\n\n=cut\n$#a;\n__END__\n# data\n=head1 NAME\n";
    SyntaxTree tree = SyntaxTree.parse(text);
    assertThat(tree.comments())
        .map(range -> text.substring(range.start(), range.end()))
        .containsExactly("# one");
    assertThat(tree.pod())
        .map(range -> text.substring(range.start(), range.end()))
        .containsExactly("=pod\n\n=cut\n", "=head1 NAME\n");
    assertThat(tree.codeEnd()).isEqualTo(text.indexOf("__END__"));
  }

  @Test
  void looksTokensUpByOffset() {
    Tokens tokens = SyntaxTree.parse("f( $abc )").tokens();
    assertThat(tokens.text(tokens.indexAt(5))).isEqualTo("$abc");
    assertThat(tokens.indexAt(2)).isEqualTo(-1);
    assertThat(tokens.kind(tokens.indexBefore(3))).isEqualTo(TokenKind.OPEN_PAREN);
    assertThat(tokens.start(tokens.partner(1))).isEqualTo(8);
  }

  @Test
  void namesInStringsHaveTheirPlaceInTheFile() {
    String text = "f(\"\\t${one} @{[ two() ]}\", <<~END, qr/$three{k}/);\n  \\U$four\n  END\n";
    List<Name> names = new ArrayList<>();
    for (Node node : Sketch.nodes(SyntaxTree.parse(text))) {
      if (node instanceof Expr.Variable variable) {
        names.add(variable.name());
      } else if (node instanceof Expr.Call call) {
        names.add(call.name());
      }
    }
    assertThat(names)
        .map(name -> text.substring(name.start(), name.end()))
        .containsExactlyInAnyOrder("f", "one", "two", "three", "four");
  }

  @Test
  void aBrokenUseReachesTheCursor() {
    String text = "use A ('a', ";
    assertThat(SyntaxTree.parse(text + "\nsub f { }").uses().get(0).end()).isEqualTo(text.length());
  }

  @Test
  void putsOffLargeTablesOfLiterals() {
    String rows = "[1, -2, 'x', WORD],".repeat(100);
    Expr table = ((Expr.Assign) firstExpression("$t = [" + rows + "]")).value();
    assertThat(((Expr.AnonymousArray) ((Expr.Table) table).contents().get()).items()).hasSize(100);
    assertThat(((Expr.Assign) firstExpression("$t = [" + rows + "$x]")).value())
        .isInstanceOf(Expr.AnonymousArray.class);
  }

  @Test
  void manyShiftsDoNotHideALaterHeredoc() {
    assertThat(Sketch.of("A<<B;".repeat(200) + "f(<<END);\nit's\nEND\n")).endsWith("(f 'it's\\n')");
  }

  private static Expr firstExpression(String code) {
    return ((Stmt.Expression) SyntaxTree.parse(code).root().statements().get(0)).expr();
  }
}
