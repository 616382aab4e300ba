package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.facts.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** That what evaluation meets arrives under its rule, on the right word, with its fix. */
class ProblemRulesTest extends RuleTest {
  ProblemRulesTest() {
    super(Arrays.stream(Problem.Kind.values()).map(Problem.Kind::code).toArray(String[]::new));
  }

  @Test
  void reportsAllOfAFilesProblemsAtOnce() {
    check(
        """
        use Shpo;
        #   ^^^^ module-not-found
        use Shop qw(totl secret);
        #           ^^^^ unknown-export: total
        #                ^^^^^^ unknown-export
        use Shop qw(:sum);
        #           ^^^^ unknown-tag
        use Shop 2.0;
        #        ^^^ version-too-low
        use Shop qw(/^none/);
        #           ^^^^^^^ no-effect-import
        BEGIN { $INC{'Elsewhere.pm'} = '-' }
        use Elsewhere qw(meant for another system);
        use Shop qw(tax, total);
        #           ^^^^ invalid-import-spec
        """);
  }

  @Test
  void aSpellingIsAGuess() {
    assertThat(fixedUnsafely("use Shop qw(totl CURRENCY);"))
        .isEqualTo("use Shop qw(total $CURRENCY);");
  }

  @Test
  void keepsEarlierParentsWithPush() {
    assertThat(fixedUnsafely("package Till;\nuse parent 'Shop';\nour @ISA = qw(Exporter);\n"))
        .endsWith("push our @ISA, qw(Exporter);\n");
  }
}
