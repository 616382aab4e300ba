package dev.perlcustoms.lint.rules;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.LintFixture;
import dev.perlcustoms.lint.Linter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UncheckedFileTest {
  @TempDir Path folder;

  @Test
  void aRuleWithTooMuchToDoStopsAndSaysSo() {
    assertThat(
            countsIn(
                "package Other; use Shop qw(totl); package main;\n"
                    + "missing_sub();\n".repeat(5000)))
        .isEqualTo(Map.of("unknown-export", 1L, "missing-import", 999L, "unchecked-file", 1L));
  }

  @Test
  void aShortFileMayHaveMoreFindings() {
    assertThat(countsIn("f();\n".repeat(2000))).isEqualTo(Map.of("missing-import", 2000L));
  }

  @Test
  void errorsAreNotLimited() {
    assertThat(countsIn("use Shop qw(total tax refund RATE totl);\n".repeat(2000)))
        .containsEntry("unknown-export", 2000L);
  }

  private Map<String, Long> countsIn(String text) {
    return new Linter(Rules.ALL, Map.of())
        .check(new LintFixture(folder, text).firstFile()).stream()
            .collect(groupingBy(Finding::code, counting()));
  }
}
