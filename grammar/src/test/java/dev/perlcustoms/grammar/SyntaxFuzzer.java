package dev.perlcustoms.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

/** What must hold for the tree of any text. Also the fuzz target for the lexer and the parser. */
public final class SyntaxFuzzer {
  private SyntaxFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    assertWellFormed(new String(input, UTF_8));
  }

  static void assertWellFormed(String text) {
    SyntaxTree tree = SyntaxTree.parse(text);
    assertThat(
            tree.pieces().stream()
                .map(piece -> text.substring(piece.start(), piece.end()))
                .collect(joining()))
        .isEqualTo(text);
    Tokens tokens = tree.tokens();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.kind(i).isOpening()) {
        assertThat(tokens.partner(tokens.partner(i))).isEqualTo(i);
      }
    }
    assertThat(Sketch.nodes(tree))
        .allMatch(
            node -> 0 <= node.start() && node.start() <= node.end() && node.end() <= text.length());
    assertThat(tree.uses())
        .allMatch(use -> use.start() < use.module().start() && use.module().end() <= use.end());
  }
}
