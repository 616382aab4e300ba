package dev.perlcustoms.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final int TIMES = 20_000;
  private static final long STACK_BYTES = 16 << 20;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (           | )
          [           | ]
          {           | }
          do {        | }
          sub {       | }
          @{          | }
          $           | ''
          !           | ''
          1 .         | ''
          $a =        | ''
          1 ?         | : 1
          ''          | ->m
          ''          | [0]
          use A sub { | };
          """)
  void deepNestingCostsOnlyItsStatement(String before, String after) throws Exception {
    SyntaxTree tree =
        SyntaxTree.parse(before.repeat(TIMES) + "$x" + after.repeat(TIMES) + ";\nsub kept { }");
    List<List<Node>> levels = levels(tree);
    assertThat(levels.size()).isLessThan(4 * Code.MAX_DEPTH);
    assertThat(levels.stream().flatMap(List::stream))
        .anyMatch(
            node -> node instanceof Stmt.Broken || (node instanceof Stmt.Use use && use.broken()));
    assertThat(tree.root().statements()).last().isInstanceOf(Stmt.SubDefinition.class);
  }

  @Test
  void longListsAndModestNestingAreNoTrouble() {
    assertThat(Sketch.of("1 + 1,".repeat(TIMES))).doesNotContain("Broken");
    String nested = "(".repeat(100) + "1" + " . 1".repeat(300) + ")".repeat(100);
    assertThat(SyntaxTree.parse(nested).root().statements())
        .singleElement()
        .isInstanceOf(Stmt.Expression.class);
  }

  @Test
  void theTextAfterTooManyTokensIsOneError() {
    String text = "1;".repeat(SyntaxTree.MAX_TOKENS);
    Tokens tokens = SyntaxTree.parse(text).tokens();
    assertThat(tokens.size()).isEqualTo(SyntaxTree.MAX_TOKENS + 1);
    assertThat(tokens.kind(SyntaxTree.MAX_TOKENS)).isEqualTo(TokenKind.ERROR);
    assertThat(tokens.end(SyntaxTree.MAX_TOKENS)).isEqualTo(text.length());
  }

  private static List<List<Node>> levels(SyntaxTree tree) throws Exception {
    FutureTask<List<List<Node>>> task =
        new FutureTask<>(
            () -> {
              List<List<Node>> levels = new ArrayList<>();
              for (List<Node> level = List.of(tree.root()); !level.isEmpty(); ) {
                levels.add(level);
                List<Node> next = new ArrayList<>();
                level.forEach(node -> Trees.forEachChild(node, next::add));
                level = next;
              }
              return levels;
            });
    new Thread(null, task, "deep", STACK_BYTES).start();
    return task.get();
  }
}
