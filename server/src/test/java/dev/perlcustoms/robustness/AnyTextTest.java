package dev.perlcustoms.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.workspace.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A module is evaluated and linted at any stage of being typed. */
class AnyTextTest {
  private static final Path ROOT = Path.of("/nonexistent/project");

  private final Sandbox sandbox = new Sandbox(ROOT);
  private final String module;

  AnyTextTest() throws IOException {
    module = Files.readString(Path.of("../test-fixtures/fuzz-seed.pm"));
  }

  @Example
  void everyPrefixIsChecked() {
    for (int end = 0; end <= module.length(); end++) {
      assertSurvives(module.substring(0, end));
    }
  }

  @Property(seed = "1", tries = 300)
  void anyPartMayBeCutOut(
      @ForAll @IntRange(max = 10_000) int offset, @ForAll @IntRange(min = 1, max = 60) int length) {
    int start = offset % module.length();
    assertSurvives(
        module.substring(0, start) + module.substring(Math.min(start + length, module.length())));
  }

  @Example
  void symbolTablesMayHoldThemselves() {
    String text =
        """
        package Subject;
        BEGIN { my $main = \\%{'::'}; my $inner = $main->{'main::'}; keys %$main }
        BEGIN { my $outer = \\%{'Other::'}; my $inner = $outer->{'::'}; keys %$outer }
        BEGIN { *Other::all = \\%main::; *main::all = \\%main::; keys %main:: }
        sub import { my @names = keys %{'::'}; *{caller . '::found'} = sub { } }
        1;
        """;
    Snapshot snapshot =
        Sandbox.open(ROOT)
            .withText(ROOT.resolve("lib/Subject.pm"), text)
            .withText(ROOT.resolve("client.pl"), "use Subject;");
    ImportStatement use = snapshot.analyze(ROOT.resolve("client.pl")).statements().get(0);
    assertThat(use.reason()).isNull();
    assertThat(use.imports()).extracting(it -> it.symbol().name()).containsExactly("found");
  }

  private void assertSurvives(String text) {
    assertThatCode(() -> sandbox.assertSurvives(text)).as("%s", text).doesNotThrowAnyException();
  }
}
