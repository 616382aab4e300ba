package dev.perlcustoms.exporter.classic;

import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.exporter.support.NamePatterns;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One import through Exporter. */
final class ClassicImport {
  /** A name to import, or an unknown, and the argument that asked for it. */
  private record Wanted(Value name, Value request) {
    Wanted inDoubt(Value cause) {
      return new Wanted(Joins.blur(List.of(name), Values.reason(cause)).get(0), request);
    }
  }

  private static final Pattern BEFORE_VALUE = Pattern.compile("['\"]?\\s*=>");

  private final Perl perl;
  private final ExportVariables lists;
  private final String from;
  private final String into;
  private final List<Problem> problems = new ArrayList<>();

  ClassicImport(Perl perl, ExportVariables lists, String into) {
    this.perl = perl;
    this.lists = lists;
    this.from = lists.packageName();
    this.into = into;
  }

  void run(List<Value> list) {
    List<Wanted> wanted = list.isEmpty() ? defaults() : check(expand(list));
    if (problems.isEmpty()) {
      refuseFailing(wanted);
    }
    // Even if the line is wrong, its other names are installed: an editor needs them.
    for (Wanted each :
        problems.isEmpty() || !perl.branches().inEval() ? wanted : List.<Wanted>of()) {
      Data.forEachName(
          perl,
          List.of(each.name()),
          name -> install(name.text(), each.request()),
          unknown ->
              perl.symbols().open(into, Values.reason(unknown), perl.symbols().possibleSubs(from)));
    }
    Advice.refuseIfAny(perl, problems);
  }

  private List<Wanted> defaults() {
    return withoutAmpersands(lists.defaults()).stream()
        .map(name -> new Wanted(name, Values.UNDEF))
        .toList();
  }

  private void install(String name, Value request) {
    perl.imports()
        .export(
            into,
            ExportVariables.bare(name),
            lists.reference(name),
            new Origin(ExportVariables.withoutAmpersand(name), request));
  }

  /** Applies tags, patterns and negations, in order. */
  private List<Wanted> expand(List<Value> list) {
    List<Wanted> wanted =
        new ArrayList<>(
            list.get(0) instanceof Str first && first.text().startsWith("!")
                ? defaults()
                : List.of());
    for (Value argument : list) {
      String text = argument instanceof Str str ? str.text() : "";
      if (text.startsWith("!")) {
        remove(wanted, text.substring(1), argument);
      } else {
        members(text, argument, argument).forEach(name -> wanted.add(new Wanted(name, argument)));
      }
    }
    return wanted;
  }

  /** Names are compared as they are spelt: {@code !total} does not undo {@code &total}. */
  private void remove(List<Wanted> wanted, String spec, Value negation) {
    int faults = problems.size();
    List<Value> unwanted = members(spec, Values.derived(spec, negation), negation);
    Value unknown = Values.firstUnknown(unwanted);
    Set<String> names = unwanted.stream().map(Values::text).collect(Collectors.toSet());
    boolean removed =
        wanted.removeIf(each -> each.name() instanceof Str name && names.contains(name.text()));
    if (unknown != null) {
      wanted.replaceAll(each -> each.inDoubt(unknown));
    } else if (!removed
        && faults == problems.size()
        && !unwanted.isEmpty()
        && wanted.stream().allMatch(each -> Values.isKnown(each.name()))) {
      Advice.matchesNothing(perl, from, negation);
    }
  }

  /** Exporter drops the ampersands in its two arrays, though not those in a tag. */
  private static List<Value> withoutAmpersands(List<Value> names) {
    return names.stream()
        .map(
            name ->
                name instanceof Str str && str.text().startsWith("&")
                    ? Values.derived(str.text().substring(1), name)
                    : name)
        .toList();
  }

  private List<Value> members(String spec, Value name, Value argument) {
    if (spec.equals(":DEFAULT")) {
      return withoutAmpersands(lists.defaults());
    } else if (spec.startsWith(":")) {
      Value members = lists.tags().get(perl.heap(), spec.substring(1));
      if (members instanceof Undef) {
        List<String> tags = new ArrayList<>(lists.tagNames());
        tags.addAll(lists.defaults().isEmpty() ? List.of() : List.of("DEFAULT"));
        problems.add(Advice.unknownTag(perl, from, spec.substring(1), argument, tags));
      }
      return Data.items(perl, members);
    } else if (spec.length() > 1 && spec.startsWith("/") && spec.endsWith("/")) {
      List<Value> found =
          NamePatterns.matching(perl, spec.substring(1, spec.length() - 1), "", lists.all());
      if (found.isEmpty()) {
        Advice.matchesNothing(perl, from, argument);
      }
      return withoutAmpersands(found);
    }
    return List.of(name);
  }

  /** Keeps what the module offers, and notes the rest as faults. */
  private List<Wanted> check(List<Wanted> wanted) {
    List<Wanted> accepted = new ArrayList<>();
    Iterator<Wanted> items = wanted.iterator();
    while (items.hasNext()) {
      Wanted each = items.next();
      String name =
          each.name() instanceof Ref ref && ref.target() instanceof HashVar
              ? "HASH"
              : perl.text(each.name());
      Value offered = name == null ? Values.TRUE : lists.offers(name);
      if (name == null || Values.truth(offered) == Truth.YES) {
        accepted.add(each);
      } else if (!name.isEmpty() && Character.isDigit(name.charAt(0))) {
        perl.callMethod(Values.str(from), "VERSION", List.of(each.name()), Want.VOID);
        if (wanted.size() <= 2
            && (wanted.size() == 1 || Values.truth(wanted.get(1).name()) == Truth.NO)) {
          return wanted.size() == 1 ? defaults() : List.of();
        }
      } else if (!Values.isKnown(offered)) {
        // A tag's members are meant to be exported; a name that the user typed may not be.
        boolean typed = Values.identical(each.name(), each.request());
        accepted.add(typed ? each.inDoubt(offered) : each);
      } else if (items.hasNext() && isOption(each.name())) {
        items.next();
        problems.add(
            perl.imports()
                .error(
                    Problem.Kind.INVALID_IMPORT_SPEC,
                    each.name(),
                    name,
                    from
                        + " uses Exporter, which takes no options: it reads \""
                        + name
                        + "\" and its value as names to import. Remove both.",
                    List.of()));
      } else {
        problems.add(fault(name, each));
      }
    }
    return accepted;
  }

  /** Whether a word is written as a key: {@code verbose => 1}. */
  private boolean isOption(Value word) {
    Span span = Values.span(word);
    return span != null
        && perl.imports().isWritten(word)
        && BEFORE_VALUE
            .matcher(span.file().text())
            .region(span.end(), span.file().text().length())
            .lookingAt();
  }

  private Problem fault(String name, Wanted wanted) {
    if (wanted.name() instanceof Ref ref && ref.target() instanceof HashVar options) {
      return perl.imports()
          .error(
              Problem.Kind.INVALID_IMPORT_SPEC,
              Values.at(options.keys(perl.heap()), 0),
              null,
              from
                  + " uses Exporter, which takes no options and cannot rename. Import the name as it is, or alias it yourself.",
              List.of());
    }
    return Advice.unknownExport(
        perl, from, name, wanted.request(), lists.names(), lists.tagNames());
  }

  /**
   * Lets {@code export_fail} judge the names in {@code @EXPORT_FAIL}. One that is listed with an
   * ampersand matches nothing, since Exporter has taken those off the request.
   */
  private void refuseFailing(List<Wanted> wanted) {
    Set<String> listed = new HashSet<>();
    perl.symbols()
        .items(from, "EXPORT_FAIL")
        .forEach(item -> listed.add(item instanceof Str name ? name.text() : ""));
    Map<String, Wanted> failing = new LinkedHashMap<>();
    for (Wanted each : listed.isEmpty() ? List.<Wanted>of() : wanted) {
      if (each.name() instanceof Str name
          && listed.contains(ExportVariables.withoutAmpersand(name.text()))) {
        failing.put(ExportVariables.withoutAmpersand(name.text()), each);
      }
    }
    List<Value> names = withoutAmpersands(failing.values().stream().map(Wanted::name).toList());
    boolean judged =
        !names.isEmpty() && !(perl.inheritance().method(from, "export_fail") instanceof Undef);
    for (Value refused :
        judged ? perl.callMethod(Values.str(from), "export_fail", names, Want.LIST) : names) {
      if (refused instanceof Str name) {
        Wanted asked = failing.getOrDefault(name.text(), failing.values().iterator().next());
        problems.add(
            perl.imports()
                .error(
                    Problem.Kind.EXPORT_REFUSED,
                    asked.request(),
                    name.text(),
                    from
                        + " refuses to export \""
                        + name.text()
                        + "\": it is in @EXPORT_FAIL. Leave it out of the import.",
                    List.of()));
      }
    }
  }
}
