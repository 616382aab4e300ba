package dev.perlcustoms.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.grammar.Readings.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReadingTest {
  private static final String READINGS = "dev.perlcustoms.grammar.Readings#";

  @ParameterizedTest
  @MethodSource(READINGS + "valid")
  void readsCodeAsPerlDoes(Reading reading) {
    assertThat(Sketch.of(reading.code())).isEqualTo(reading.sketch());
  }

  @ParameterizedTest
  @MethodSource(READINGS + "halfTyped")
  void halfTypedCodeLosesOnlyItsOwnStatement(Reading reading) {
    assertThat(Sketch.of(reading.code())).isEqualTo(reading.sketch());
  }

  @ParameterizedTest
  @MethodSource({READINGS + "valid", READINGS + "halfTyped"})
  void lineEndsAndByteOrderMarksChangeNothing(Reading reading) {
    assertThat(Sketch.of("\uFEFF" + reading.code().replace("\n", "\r\n")))
        .isEqualTo(reading.sketch());
  }

  @Test
  void theGrammarNeverNeedsPrediction() {
    Readings.valid().forEach(reading -> Sketch.nodes(SyntaxTree.parse(reading.code())));
    assertThat(new PerlParser().getInterpreter().decisionToDFA)
        .allMatch(decision -> decision.states.isEmpty());
  }
}
