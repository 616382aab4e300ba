package dev.perlcustoms.grammar;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.grammar.Readings.Reading;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class AnyTextTest {
  private static final List<String> FILES =
      Stream.concat(Readings.valid().stream(), Readings.halfTyped().stream())
          .map(Reading::code)
          .toList();

  @Property(seed = "1")
  void everyPrefixOfAFileGivesATree(@ForAll("files") String file) {
    for (int end = 0; end <= file.length(); end++) {
      assertWellFormed(file.substring(0, end));
    }
  }

  @Property(seed = "2", tries = 2000)
  void splicedFilesGiveATree(@ForAll("spliced") String text) {
    assertWellFormed(text);
  }

  @Property(seed = "3", tries = 2000)
  void noiseGivesATree(@ForAll("noise") String text) {
    assertWellFormed(text);
  }

  @Provide
  Arbitrary<String> files() {
    return Arbitraries.of(FILES);
  }

  @Provide
  Arbitrary<String> spliced() {
    Arbitrary<Integer> offsets = Arbitraries.integers().between(0, 200);
    return Combinators.combine(files(), offsets, offsets)
        .as(
            (file, from, length) ->
                file.substring(
                    from % file.length(), Math.min(file.length(), from % file.length() + length)))
        .list()
        .ofMaxSize(6)
        .map(parts -> String.join("", parts));
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.strings()
        .withChars("$@%&*#\\/<>=-+.,;:?!~^|'\"`(){}[] \r\n\0qsmyxe10_é")
        .ofMaxLength(60);
  }

  private static void assertWellFormed(String text) {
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
