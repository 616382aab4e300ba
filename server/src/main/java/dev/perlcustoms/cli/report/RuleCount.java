package dev.perlcustoms.cli.report;

import com.google.common.collect.Multimaps;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * How much one rule found at one severity.
 *
 * @param fixable how many have a safe fix
 */
record RuleCount(String code, Severity severity, int findings, int files, int fixable) {
  /** The most frequent first. */
  static List<RuleCount> of(List<Finding> findings) {
    return Multimaps.index(findings, finding -> List.of(finding.code(), finding.severity()))
        .asMap()
        .values()
        .stream()
        .map(RuleCount::ofAlike)
        .sorted(
            Comparator.comparingInt(RuleCount::findings).reversed().thenComparing(RuleCount::code))
        .toList();
  }

  private static RuleCount ofAlike(Collection<Finding> findings) {
    Finding any = findings.iterator().next();
    return new RuleCount(
        any.code(),
        any.severity(),
        findings.size(),
        (int) findings.stream().map(finding -> finding.span().file().path()).distinct().count(),
        (int)
            findings.stream()
                .filter(finding -> finding.bestFix(/* allowUnsafe= */ false).isPresent())
                .count());
  }
}
