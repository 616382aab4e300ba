package dev.perlcustoms.ide.diagnostics;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.lint.Finding;

/** Adds the advice that fits an editor, which has {@code includePaths} and no {@code -I}. */
final class EditorWords {
  private EditorWords() {}

  static Finding of(Finding finding) {
    if (!finding.code().equals(Problem.Kind.MODULE_NOT_FOUND.code())) {
      return finding;
    }
    // What follows the first sentence is better advice than ours: how to install it, or its right
    // name.
    String message =
        finding.message().equals("Cannot find " + finding.symbol() + ".")
            ? finding.message() + " Install it, or add its folder to includePaths."
            : finding.message();
    return new Finding(
        finding.code(),
        finding.severity(),
        finding.span(),
        message,
        finding.symbol(),
        finding.related(),
        finding.tag(),
        finding.fixes());
  }
}
