package dev.perlcustoms.ide.hover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.ide.EditorFixture;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignaturesTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " is at ",
      quoteCharacter = '§',
      textBlock =
          """
          total(<|>); is at total $price
          total(1, <|> is at total $count
          total 1, <|>; is at total $count
          total([1, 2, <|>]); is at total $price
          total(tax(1), <|>); is at total $count
          total(1, tax(<|>)); is at tax $price
          total(1, join(',', <|>)); is at total $count
          &Shop::total('a, b', <|>); is at total $count
          """)
  void findsTheParameterAtTheCursor(String code, String expected) {
    Signatures.Help help = help("use Shop ':money';\n" + code).orElseThrow();
    assertThat(help.name() + " " + help.parameters().get(help.active())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " takes ",
      quoteCharacter = '§',
      textBlock =
          """
          use v5.36; sub f($x, $y = 2, @rest) {} takes $x $y = 2 @rest
          sub f { my $x = shift; my $y = shift // 2; my %rest = @_; } takes $x $y %rest
          sub f(&\\@;$) { } takes & \\@ $
          """)
  void readsParameters(String sub, String parameters) {
    assertThat(String.join(" ", help(sub + "\nf(<|>);").orElseThrow().parameters()))
        .isEqualTo(parameters);
  }

  @Test
  void readsParametersFromPod() {
    assertThat(
            help("sub f { $_[0] }\nf(<|>);\n\n=head2 f(LEFT, RIGHT)\n").orElseThrow().parameters())
        .containsExactly("LEFT", "RIGHT");
  }

  @ParameterizedTest
  @ValueSource(strings = {"total(1, 2)<|>;", "total(1); <|>", "unknown(<|>)"})
  void staysQuietOutsideAKnownCall(String code) {
    assertThat(help("use Shop ':money';\n" + code)).isEmpty();
  }

  private Optional<Signatures.Help> help(String workspace) {
    return EditorFixture.of(root, workspace).ask(Signatures::at);
  }
}
