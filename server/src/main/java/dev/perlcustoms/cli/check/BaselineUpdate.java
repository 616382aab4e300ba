package dev.perlcustoms.cli.check;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.baseline.Baseline;
import dev.perlcustoms.lint.baseline.FindingKey;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * One baseline beside the findings of a run. A run speaks only for what it judged: an entry of a
 * file that was not checked, or of a rule that did not run, is neither gone nor replaced.
 *
 * @param found the findings of the files under the baseline
 * @param judged its entries for which the run speaks
 */
record BaselineUpdate(Baseline before, Multiset<FindingKey> found, Multiset<FindingKey> judged) {
  static BaselineUpdate of(
      Baseline baseline, List<Finding> findings, BiPredicate<Path, String> wasJudged) {
    Multiset<FindingKey> judged =
        Multisets.filter(
            baseline.entries(),
            key -> {
              try {
                return wasJudged.test(
                    baseline.folder().resolve(key.file()).normalize(), key.code());
              } catch (InvalidPathException noPathOnThisSystem) {
                return false;
              }
            });
    return new BaselineUpdate(
        baseline, baseline.keysOf(findings), ImmutableMultiset.copyOf(judged));
  }

  /** The accepted findings that are no longer there. */
  Multiset<FindingKey> gone() {
    return Multisets.difference(judged, found);
  }

  Baseline pruned() {
    return before.with(Multisets.difference(before.entries(), gone()));
  }

  Baseline rewritten() {
    return before.with(Multisets.union(Multisets.difference(before.entries(), judged), found));
  }
}
