package dev.perlcustoms.lint.baseline;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import dev.perlcustoms.lint.Finding;
import java.nio.file.Path;
import java.util.Comparator;

/**
 * What a finding is known by from one run to the next. Neither its line nor its message is a part
 * of it, so it survives edits around the finding, and new releases of the rule.
 *
 * @param file relative to the baseline's folder, with forward slashes
 * @param subject the name that it is about, or else the start of the text that it marks
 */
public record FindingKey(String file, String code, String subject)
    implements Comparable<FindingKey> {
  private static final int MOST_SUBJECT_CHARACTERS = 200;

  private static final Comparator<FindingKey> ORDER =
      Comparator.comparing(FindingKey::file)
          .thenComparing(FindingKey::code)
          .thenComparing(FindingKey::subject);

  static FindingKey of(Finding finding, Path folder) {
    String subject =
        finding.symbol() != null
            ? finding.symbol()
            : CharMatcher.whitespace().trimAndCollapseFrom(finding.span().text(), ' ');
    return new FindingKey(
        Joiner.on('/').join(folder.relativize(finding.span().file().path())),
        finding.code(),
        subject.substring(0, Math.min(subject.length(), MOST_SUBJECT_CHARACTERS)));
  }

  @Override
  public int compareTo(FindingKey other) {
    return ORDER.compare(this, other);
  }
}
