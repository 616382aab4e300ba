package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lint.LintFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** The base of one rule's tests. Each call makes a fresh {@link LintFixture}. */
abstract class RuleTest {
  @TempDir Path folder;

  private final String[] codes;
  private int fixtures;

  RuleTest(String... codes) {
    this.codes = codes.clone();
  }

  void check(String project) {
    fixture(project).check(codes);
  }

  String fixed(String project) {
    return fixture(project).fixed(/* allowUnsafe= */ false, codes);
  }

  /** The text after unsafe fixes, once it is asserted that the safe ones leave it alone. */
  String fixedUnsafely(String project) {
    LintFixture fixture = fixture(project);
    String original = fixture.firstFile().source().text();
    assertThat(fixture.fixed(/* allowUnsafe= */ false, codes)).isEqualTo(original);
    return fixture.fixed(/* allowUnsafe= */ true, codes);
  }

  private LintFixture fixture(String project) {
    return new LintFixture(folder.resolve("project" + ++fixtures), project);
  }
}
