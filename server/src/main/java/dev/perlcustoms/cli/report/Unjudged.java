package dev.perlcustoms.cli.report;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import dev.perlcustoms.semantics.Doubt;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that one cause kept a run from judging.
 *
 * @param files in how many files some name was passed over
 * @param culprits those that affect the most files first
 */
public record Unjudged(Doubt.Cause cause, int files, ImmutableList<Culprit> culprits) {
  /**
   * A module, package or file that is to blame.
   *
   * @param doubt as it arose in {@code first}
   */
  public record Culprit(Doubt doubt, int files, Path first) {}

  /** Groups the doubts of files, the widest cause first. */
  public static ImmutableList<Unjudged> of(ListMultimap<Path, Doubt> byFile) {
    return Stream.of(Doubt.Cause.values())
        .map(cause -> of(cause, byFile))
        .filter(group -> group.files > 0)
        .sorted(Comparator.comparingInt(Unjudged::files).reversed())
        .collect(toImmutableList());
  }

  private static Unjudged of(Doubt.Cause cause, ListMultimap<Path, Doubt> byFile) {
    Set<Path> files = new HashSet<>();
    Map<String, Culprit> bySubject = new TreeMap<>();
    byFile.forEach(
        (file, doubt) -> {
          if (doubt.cause() == cause) {
            files.add(file);
            bySubject.merge(
                doubt.subject(),
                new Culprit(doubt, 1, file),
                (first, next) -> new Culprit(first.doubt, first.files + 1, first.first));
          }
        });
    return new Unjudged(
        cause,
        files.size(),
        ImmutableList.sortedCopyOf(
            Comparator.comparingInt(Culprit::files).reversed(), bySubject.values()));
  }

  /** The cause, as scripts know it. */
  String code() {
    return cause.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Words that follow "because of". */
  String title() {
    return switch (cause) {
      case ABSENT_MODULE -> "modules that are not installed";
      case UNFOLLOWED_CODE -> "modules whose loading or import cannot be followed";
      case COMPILED_CODE -> "subs that are written in C";
      case AUTOLOAD -> "an AUTOLOAD, which may answer to any name";
      case RUN_TIME_CODE -> "subs that are made or loaded at run time";
      case SHARED_PACKAGE -> "packages that are spread over several files";
      case UNKNOWN_CLASS -> "objects of unknown class";
    };
  }

  String remedy() {
    return switch (cause) {
      case ABSENT_MODULE -> "Install them, or describe them in stubs/.";
      case UNFOLLOWED_CODE -> "Describe what they export in stubs/.";
      case COMPILED_CODE ->
          "Build the module and name its blib/arch with -I, or declare its subs in stubs/.";
      case AUTOLOAD -> "Declare the names that it serves, as in `sub name;`.";
      case RUN_TIME_CODE ->
          "Declare those subs, as in `sub name;`, or load their files with `use`.";
      case SHARED_PACKAGE -> "Give each file a package of its own, and load it with `use`.";
      case UNKNOWN_CLASS ->
          "A class is known from a constructor, a `bless` or the `isa` of an attribute.";
    };
  }
}
