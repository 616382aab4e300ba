package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.SyntaxFuzzer.assertWellFormed;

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
}
