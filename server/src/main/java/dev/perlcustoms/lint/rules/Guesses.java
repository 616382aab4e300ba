package dev.perlcustoms.lint.rules;

import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.lint.Finding;
import java.util.List;
import java.util.Optional;

/** Adds to a finding what is only guessed: the name that was meant, the release that is assumed. */
final class Guesses {
  private Guesses() {}

  /** The finding with the likeliest name in its message, and an unsafe fix for each. */
  static Finding add(Finding finding, List<String> near) {
    if (near.isEmpty()) {
      return finding;
    }
    return saying(finding, "Did you mean %s?".formatted(near.get(0)))
        .withFixes(Lists.transform(near, meant -> Fix.guess(finding.span(), meant)));
  }

  /** The finding, saying which release it assumes if it rests on the catalogue. */
  static Finding assuming(Finding finding, Optional<Assumption> assumption) {
    return assumption.map(assumed -> saying(finding, assumed.note())).orElse(finding);
  }

  private static Finding saying(Finding finding, String sentence) {
    return new Finding(
        finding.code(),
        finding.severity(),
        finding.span(),
        finding.message() + " " + sentence,
        finding.symbol(),
        finding.related(),
        finding.tag(),
        finding.fixes());
  }
}
