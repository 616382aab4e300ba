package dev.perlcustoms.cli.report;

import com.google.common.collect.Multimaps;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * How much one rule found.
 *
 * @param severity the highest
 * @param fixable how many have a safe fix
 */
record RuleCount(String code, Severity severity, int findings, int files, int fixable) {
  /** The most frequent first. */
  static List<RuleCount> of(List<Finding> findings) {
    return Multimaps.index(findings, Finding::code).asMap().entrySet().stream()
        .map(rule -> of(rule.getKey(), rule.getValue()))
        .sorted(
            Comparator.comparingInt(RuleCount::findings).reversed().thenComparing(RuleCount::code))
        .toList();
  }

  private static RuleCount of(String code, Collection<Finding> findings) {
    return new RuleCount(
        code,
        Collections.max(findings.stream().map(Finding::severity).toList()),
        findings.size(),
        (int) findings.stream().map(finding -> finding.span().file().path()).distinct().count(),
        (int)
            findings.stream()
                .filter(finding -> finding.bestFix(/* allowUnsafe= */ false).isPresent())
                .count());
  }
}
