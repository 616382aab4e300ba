package dev.perlcustoms.exporter.support;

import com.google.common.base.Strings;
import dev.perlcustoms.eval.spi.ImportRecording;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words the faults in an import list, so that each says what to do. */
public final class Advice {
  private Advice() {}

  /**
   * A name that a module does not export.
   *
   * @param request the argument that asked for it: the name itself, or a tag that holds it
   */
  public static Problem unknownExport(
      Perl perl,
      String module,
      String name,
      Value request,
      Collection<String> offered,
      Collection<String> tags) {
    ImportRecording imports = perl.imports();
    String bare = ExportVariables.bare(name);
    if (request instanceof Str asked && !asked.text().contains(bare)) {
      return imports.error(
          Problem.Kind.UNKNOWN_EXPORT,
          request,
          name,
          asked.text()
              + " includes "
              + name
              + ", which "
              + module
              + " does not export. Add it to the module's @EXPORT_OK, or take it out of the tag.",
          List.of());
    } else if (name.contains(",")) {
      String words = name.replace(',', ' ').strip();
      return imports.error(
          Problem.Kind.INVALID_IMPORT_SPEC,
          request,
          name,
          "The comma is part of the name \"" + name + "\". Separate the words of qw() with spaces.",
          List.of(words));
    } else if (name.strip().contains(" ")) {
      return imports.error(
          Problem.Kind.INVALID_IMPORT_SPEC,
          request,
          name,
          "\"" + name + "\" is one name. For several, write qw(" + name + ").",
          List.of());
    } else if (name.isEmpty()) {
      return imports.error(
          Problem.Kind.UNKNOWN_EXPORT,
          Values.UNDEF,
          null,
          module
              + " is asked for an empty name. To import nothing, write `use "
              + module
              + " ();`.",
          List.of());
    } else if (name.startsWith("(?^")) {
      return imports.error(
          Problem.Kind.INVALID_IMPORT_SPEC,
          request,
          null,
          module + " takes a pattern as a string such as '/^get_/', not as qr//.",
          List.of());
    }
    // Looking for a near name costs a step for each that is on offer.
    perl.heap().budget().scan(8L * offered.size());
    List<String> otherSigil =
        Stream.of("", "$", "@", "%", "*")
            .map(sigil -> sigil + bare)
            .filter(offered::contains)
            .toList();
    String tag = name.replaceFirst("^-", "");
    List<String> suggestions =
        !otherSigil.isEmpty()
            ? otherSigil
            : tags.contains(tag) ? List.of(":" + tag) : Spelling.nearest(name, offered);
    String advice;
    if (!otherSigil.isEmpty()) {
      advice =
          (name.equals(bare) ? " The sigil is missing." : " The sigil is wrong.")
              + didYouMean(suggestions);
    } else if (perl.symbols().code(module, name) instanceof Ref) {
      advice =
          " It is defined but not exported: call it as "
              + module
              + "::"
              + name
              + ", or have the module export it.";
    } else if (!suggestions.isEmpty()) {
      advice = didYouMean(suggestions);
    } else {
      advice =
          offered.isEmpty()
              ? " It exports nothing, so remove the name."
              : " It exports " + some(offered) + ".";
    }
    return imports.error(
        Problem.Kind.UNKNOWN_EXPORT,
        request,
        name,
        module + " does not export \"" + name + "\"." + advice,
        suggestions);
  }

  /** A name that a module lists, though it has nothing to export under it. */
  public static Problem missingSub(Perl perl, String module, String name, Value request) {
    return perl.imports()
        .error(
            Problem.Kind.UNKNOWN_EXPORT,
            request,
            name,
            module
                + " lists \""
                + name
                + "\" as an export but has no such sub. Define it there, or do not import it.",
            List.of());
  }

  /** A tag that a module lacks. {@code written} is the whole argument, such as {@code !:all}. */
  public static Problem unknownTag(
      Perl perl, String module, String tag, Value written, Collection<String> tags) {
    String text = Strings.nullToEmpty(Values.text(written));
    String lead = text.endsWith(tag) ? text.substring(0, text.length() - tag.length()) : ":";
    List<String> suggestions =
        Spelling.nearest(tag, tags).stream().map(near -> lead + near).toList();
    String advice =
        !suggestions.isEmpty()
            ? didYouMean(suggestions)
            : tags.isEmpty()
                ? " It has no tags: list the names."
                : " Its tags are " + some(tags.stream().map(each -> ":" + each).toList()) + ".";
    return perl.imports()
        .error(
            Problem.Kind.UNKNOWN_TAG,
            written,
            ":" + tag,
            module + " has no tag :" + tag + "." + advice,
            suggestions);
  }

  public static void matchesNothing(Perl perl, String module, Value pattern) {
    if (perl.imports().isWritten(pattern)) {
      perl.imports()
          .warn(
              Problem.Kind.NO_EFFECT_IMPORT,
              pattern,
              Values.text(pattern),
              Values.text(pattern)
                  + " matches nothing that this line would import from "
                  + module
                  + ". Correct or remove it.",
              List.of());
    }
  }

  public static String didYouMean(List<String> suggestions) {
    return suggestions.isEmpty() ? "" : " Did you mean " + String.join(" or ", suggestions) + "?";
  }

  private static String some(Collection<String> names) {
    int most = 6;
    String listed = names.stream().sorted().limit(most).collect(Collectors.joining(", "));
    return names.size() > most ? listed + " and " + (names.size() - most) + " more" : listed;
  }

  /** Dies with a module's own words, because of one argument. */
  public static RuntimeException dies(Perl perl, String module, Value argument, String words) {
    Problem problem =
        perl.imports()
            .error(
                Problem.Kind.IMPORT_DIES,
                argument,
                argument instanceof Str word ? word.text() : null,
                module + " refuses this import: " + words,
                List.of());
    return perl.refuse(words, List.of(problem));
  }

  /** Dies if there are problems. */
  public static void refuseIfAny(Perl perl, List<Problem> problems) {
    if (!problems.isEmpty()) {
      throw refuse(perl, problems);
    }
  }

  public static RuntimeException refuse(Perl perl, List<Problem> problems) {
    return perl.refuse(problems.get(0).message(), problems);
  }
}
