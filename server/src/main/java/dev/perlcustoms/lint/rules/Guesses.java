package dev.perlcustoms.lint.rules;

import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.lint.Finding;
import java.util.List;

/** Adds did-you-mean to findings. */
final class Guesses {
  private Guesses() {}

  /** The finding with the likeliest name in its message, and an unsafe fix for each. */
  static Finding add(Finding finding, List<String> near) {
    if (near.isEmpty()) {
      return finding;
    }
    return new Finding(
            finding.code(),
            finding.severity(),
            finding.span(),
            "%s Did you mean %s?".formatted(finding.message(), near.get(0)),
            finding.symbol(),
            finding.related(),
            finding.tag(),
            finding.fixes())
        .withFixes(Lists.transform(near, meant -> Fix.guess(finding.span(), meant)));
  }
}
