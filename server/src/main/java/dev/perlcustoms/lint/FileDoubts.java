package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.semantics.Doubt;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers what could not be judged in a file: its incomplete statements, and what rules noted. */
final class FileDoubts {
  /** The evaluator's words for an absent module, which may lie far below the one that is used. */
  private static final Pattern ABSENCE =
      Pattern.compile("(?U)(?:it depends on )?([\\w:]+)(?: was not found|\\b.* is not installed)");

  private FileDoubts() {}

  /** One for each cause and subject. Ask after the rules have run. */
  static ImmutableList<Doubt> of(CheckedFile file) {
    Map<List<Object>, Doubt> distinct = new LinkedHashMap<>();
    Stream.concat(
            file.useStatements().stream().flatMap(use -> of(use).stream()),
            file.unjudged().stream())
        .forEach(doubt -> distinct.putIfAbsent(List.of(doubt.cause(), doubt.subject()), doubt));
    return ImmutableList.copyOf(distinct.values());
  }

  private static Optional<Doubt> of(ImportStatement statement) {
    String reason = statement.reason();
    if (reason == null) {
      return Optional.empty();
    }
    if (statement.assumption() != null) {
      return Optional.of(
          new Doubt(Doubt.Cause.ABSENT_MODULE, statement.assumption().module(), reason));
    }
    Matcher absence = ABSENCE.matcher(reason);
    if (absence.lookingAt()) {
      return Optional.of(new Doubt(Doubt.Cause.ABSENT_MODULE, absence.group(1), reason));
    }
    // A statement that perl refuses was judged, and has its error.
    return statement.problems().stream().anyMatch(problem -> problem.severity() == Severity.ERROR)
        ? Optional.empty()
        : Optional.of(new Doubt(Doubt.Cause.UNFOLLOWED_CODE, culprit(statement), reason));
  }

  /** A stub for {@code parent} would help nobody: it is the parent that cannot be followed. */
  private static String culprit(ImportStatement statement) {
    boolean inherits = statement.module().equals("parent") || statement.module().equals("base");
    return statement.arguments().texts().stream()
        .filter(word -> inherits && ModuleName.isValid(word))
        .findFirst()
        .orElse(statement.module());
  }
}
