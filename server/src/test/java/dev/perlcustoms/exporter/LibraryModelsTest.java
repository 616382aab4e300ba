package dev.perlcustoms.exporter;

import static dev.perlcustoms.exporter.Samples.filled;
import static dev.perlcustoms.exporter.Samples.listOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.testing.RealPerl;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Calls each modelled library function with generated arguments. What we claim to know must be so.
 */
class LibraryModelsTest {
  private static final Arbitrary<String> PATH =
      Arbitraries.of("", "/", "a", "b.pm", ".", "..", "./", "//", "0", "x y")
          .list()
          .ofMaxSize(4)
          .flatMap(
              parts ->
                  Arbitraries.of("/", "")
                      .map(separator -> "'" + String.join(separator, parts) + "'"));

  private static final Arbitrary<String> SCALAR =
      Arbitraries.of(
          "undef",
          "''",
          "0",
          "1",
          "2.50",
          "'1e3'",
          "' 1'",
          "'1 '",
          "'0x1'",
          "'Inf'",
          "'nan'",
          "'0 but true'",
          "'a'",
          "'a\"$b@\\\\'",
          "\"\\n\\0\"",
          "'.'",
          "'-'");

  @TempDir Path root;

  @Test
  void fileSpec() {
    compare(
        List.of("File::Spec", "File::Spec::Functions"),
        filled(
            "File::Spec%s(%s)",
            Arbitraries.of(
                "->catdir",
                "->catfile",
                "->join",
                "->canonpath",
                "->splitdir",
                "->splitpath",
                "->catpath",
                "->rootdir",
                "::Functions::catfile",
                "::Functions::splitpath"),
            listOf(PATH, 3)));
  }

  @Test
  void absolutePaths() {
    compare(List.of("File::Spec"), filled("File::Spec->rel2abs(%s, '/' . %s)", PATH, PATH));
  }

  @Test
  void fileBasename() {
    compare(
        List.of("File::Basename"),
        filled(
            "File::Basename::%s(%s)",
            Arbitraries.of("dirname", "basename", "fileparse"),
            Arbitraries.oneOf(PATH, listOf(PATH, 2))));
  }

  @Test
  void pathTiny() {
    compare(
        List.of("Path::Tiny"),
        filled(
            "Path::Tiny::path(%s)%s",
            Arbitraries.oneOf(PATH, listOf(PATH, 3)),
            Arbitraries.of(
                "",
                "->parent",
                "->parent(2)",
                "->parent(0)",
                "->basename",
                "->basename('.pm')",
                "->dirname",
                "->child('c', 'd')",
                "->sibling('s')",
                "->stringify")));
  }

  @Test
  void mojoFile() {
    compare(
        List.of("Mojo::File"),
        filled(
            "Mojo::File::path(%s, %s)%s",
            PATH,
            listOf(PATH, 2),
            Arbitraries.of(
                "",
                "->dirname",
                "->basename",
                "->basename('.pm')",
                "->child('c', 'd')",
                "->child",
                "->sibling('s')",
                "->to_string")));
  }

  @Test
  void listUtil() {
    compare(
        List.of("List::Util"),
        filled(
            "%s(List::Util::%s %s))",
            Arbitraries.of("", "scalar"),
            Arbitraries.of(
                "first(sub { $_ },",
                "any(sub { $_ },",
                "all(sub { defined },",
                "none(sub { length },",
                "notall(sub { $_ },",
                "uniq(",
                "uniqstr(",
                "pairkeys(",
                "pairvalues(",
                "pairmap(sub { $b },"),
            listOf(SCALAR, 4)));
  }

  @Test
  void scalars() {
    compare(
        List.of("Scalar::Util", "B"),
        filled(
            "%s(%s)",
            Arbitraries.of(
                "Scalar::Util::blessed",
                "Scalar::Util::reftype",
                "Scalar::Util::looks_like_number",
                "B::perlstring"),
            Arbitraries.oneOf(
                SCALAR,
                Arbitraries.of(
                    "[]",
                    "\\1",
                    "\\\\1",
                    "qr/a/",
                    "sub {}",
                    "bless({}, 'Shop')",
                    "\\*STDOUT",
                    "v1.2",
                    "\\v1.2"))));
  }

  @Test
  void universal() {
    compare(
        List.of("Exporter"),
        filled(
            "UNIVERSAL::%s(%s, %s) ? 1 : 0",
            Arbitraries.of("isa", "can"),
            Arbitraries.of(
                "undef", "''", "[]", "'Exporter'", "'Calls'", "bless([], 'Exporter')", "qr/a/"),
            Arbitraries.of(
                "'ARRAY'",
                "'Exporter'",
                "'import'",
                "'isa'",
                "'nothing'",
                "'Regexp'",
                "'UNIVERSAL'")));
  }

  @Test
  void packageStash() {
    compare(
        List.of("Package::Stash"),
        filled(
            "do { our @full = 1; sub code {} my $stash = Package::Stash->new('Calls'); $stash->%s('%s%s') ? 1 : 0 }",
            Arbitraries.of("has_symbol", "get_symbol"),
            Arbitraries.of("&", "@", "%", ""),
            Arbitraries.of("full", "code", "nothing")));
  }

  @Test
  void packageStashLists() {
    compare(
        List.of("Package::Stash"),
        filled(
            "do { sub listed {} scalar grep { $_ eq '%s' } Package::Stash->new('Calls')->list_all_symbols('%s') }",
            Arbitraries.of("listed", "nothing"), Arbitraries.of("CODE", "HASH")));
  }

  private void compare(List<String> needs, Arbitrary<String> call) {
    assumeTrue(RealPerl.has(needs), "Needs perl with " + needs);
    List<String> calls = Samples.of(call);
    StringBuilder module = new StringBuilder("package Calls; $SIG{__WARN__} = sub { };\n");
    needs.forEach(needed -> module.append("use ").append(needed).append(" ();\n"));
    module.append("sub shown { join '|', map { defined $_ ? \"<$_>\" : 'undef' } @_ }\n");
    for (int i = 0; i < calls.size(); i++) {
      module.append("our @R%d = '=' . shown(eval { %s });\n".formatted(i, calls.get(i)));
    }
    TinyWorkspace workspace = new TinyWorkspace(root);
    workspace.write("lib/Calls.pm", module + "1;");
    List<String> perls =
        RealPerl.run(
            root,
            List.of(
                "-Ilib",
                "-MCalls",
                "-e",
                "print ${\"Calls::R$_\"}[0] =~ s/\\n/ /gr, qq{\\n} for 0 .. " + (calls.size() - 1)),
            "");
    SymbolTable symbols =
        workspace.analyze(workspace.open(Machine.AS_IT_IS), "lib/Calls.pm").symbols();

    List<String> disagreements = new ArrayList<>();
    int known = 0;
    for (int i = 0; i < calls.size(); i++) {
      WordList ours = symbols.array("Calls", "R" + i);
      if (ours.reason() == null) {
        known++;
        if (!ours.texts().get(0).replace('\n', ' ').equals(perls.get(i))) {
          disagreements.add(calls.get(i) + " perl: " + perls.get(i) + ", we: " + ours.texts());
        }
      }
    }
    assertThat(disagreements).isEmpty();
    assertThat(known).isGreaterThan(calls.size() / 4);
  }
}
