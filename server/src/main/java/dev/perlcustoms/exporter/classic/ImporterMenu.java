package dev.perlcustoms.exporter.classic;

import com.google.common.base.Strings;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Regex;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.exporter.support.Imported;
import dev.perlcustoms.exporter.support.NamePatterns;
import dev.perlcustoms.facts.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What Importer finds in a module: the result of {@code IMPORTER_MENU}, or else its variables. */
final class ImporterMenu {
  private final Perl perl;
  private final Heap heap;
  private final String from;
  private final String into;
  private final HashVar menu;
  private final List<Value> all = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> excluded = new HashSet<>();
  private final List<Problem> problems = new ArrayList<>();

  private record Wanted(Value name, Value request, Value as, String prefix, String suffix) {}

  ImporterMenu(Perl perl, String from, String into) {
    this.perl = perl;
    this.heap = perl.heap();
    this.from = from;
    this.into = into;
    Value custom = perl.symbols().code(from, "IMPORTER_MENU");
    this.menu =
        custom instanceof Undef
            ? new HashVar(heap)
            : HashVar.of(
                heap,
                perl.call(
                    custom,
                    List.of(
                        Values.str(from),
                        Values.str(into),
                        Data.array(perl, List.of(Values.str(into)))),
                    Want.LIST));
    if (custom instanceof Undef) {
      ExportVariables lists = new ExportVariables(perl, from);
      menu.put(heap, "export", Data.array(perl, lists.defaults()));
      menu.put(heap, "export_ok", Data.array(perl, lists.optional()));
      for (String table : List.of("tags", "gen", "anon")) {
        menu.put(
            heap,
            "export_" + table,
            ExportVariables.reference(perl, from, "%EXPORT_" + table.toUpperCase(Locale.ROOT)));
      }
    }
    all.addAll(defaults());
    all.addAll(Data.items(perl, menu.get(heap, "export_ok")));
    all.addAll(table("gen").keys(heap));
    all.addAll(table("anon").keys(heap));
    all.stream().filter(Str.class::isInstance).forEach(name -> names.add(plain(name)));
  }

  private List<Value> defaults() {
    return Data.items(perl, menu.get(heap, "export"));
  }

  private HashVar table(String name) {
    return Data.hash(perl, menu.get(heap, "export_" + name));
  }

  private static String plain(Value name) {
    return ExportVariables.withoutAmpersand(Strings.nullToEmpty(Values.text(name)));
  }

  void export(List<Value> arguments) {
    List<Value> list = new ArrayList<>();
    for (Value argument : arguments) {
      if (Data.isCode(argument)) {
        throw perl.giveUp("it gives Importer a setter of its own");
      } else if (Importer.isVersion(argument)) {
        perl.callMethod(Values.str(from), "VERSION", List.of(argument), Want.VOID);
      } else {
        list.add(argument);
      }
    }
    boolean withDefaults =
        arguments.isEmpty()
            || (Values.at(arguments, 0) instanceof Str first && first.text().startsWith("!"));
    List<Wanted> wanted =
        new ArrayList<>(withDefaults ? expand(defaults(), Values.FALSE, 1) : List.of());
    wanted.addAll(expand(list, Values.UNDEF, 0));
    for (Wanted each : wanted) {
      Data.forEachName(perl, into, List.of(each.name()), name -> install(plain(name), each));
    }
    Advice.refuseIfAny(perl, problems);
  }

  private List<Wanted> expand(List<Value> list, Value request, int depth) {
    if (depth > 20) {
      throw perl.giveUp("its tags hold each other");
    }
    List<Wanted> wanted = new ArrayList<>();
    boolean negateNext = false;
    for (Data.Item item : Data.optionList(list, request, target -> !(target instanceof Regex))) {
      String text = item.name() instanceof Str str ? str.text() : "";
      boolean negated = negateNext || text.startsWith("!");
      negateNext = text.equals("!");
      for (Wanted member :
          negateNext ? List.<Wanted>of() : members(text.replaceFirst("^!", ""), item, depth)) {
        if (negated) {
          excluded.add(ExportVariables.withoutAmpersand(Data.text(perl, member.name())));
        } else {
          wanted.add(
              new Wanted(
                  member.name(),
                  item.request(),
                  Data.firstDefined(Data.get(perl, item.options(), "-as"), member.as()),
                  Data.text(perl, Data.get(perl, item.options(), "-prefix")) + member.prefix(),
                  member.suffix() + Data.text(perl, Data.get(perl, item.options(), "-postfix"))));
        }
      }
    }
    return wanted;
  }

  private List<Wanted> members(String spec, Data.Item item, int depth) {
    Regex quoted = Values.target(item.name(), Regex.class);
    List<Value> found;
    if (spec.startsWith(":")) {
      return expand(tag(spec.substring(1), item.request()), item.request(), depth + 1);
    } else if (quoted != null || spec.matches("/.*/")) {
      found =
          NamePatterns.matching(
              perl,
              quoted != null ? quoted.toString() : spec.substring(1, spec.length() - 1),
              "",
              all);
    } else {
      found = List.of(item.name() instanceof Str ? Values.derived(spec, item.name()) : item.name());
    }
    return found.stream()
        .map(name -> new Wanted(name, item.request(), Values.UNDEF, "", ""))
        .toList();
  }

  private List<Value> tag(String name, Value request) {
    Value members = table("tags").get(heap, name);
    if (name.equals("DEFAULT")) {
      return defaults();
    } else if (members instanceof Undef && name.equals("ALL")) {
      return all;
    } else if (members instanceof Undef) {
      problems.add(Advice.unknownTag(perl, from, name, request, tagNames()));
    }
    return Data.items(perl, members);
  }

  private List<String> tagNames() {
    return table("tags").pairs(heap).stream().map(pair -> pair.key().text()).toList();
  }

  private void install(String name, Wanted wanted) {
    Value unknown = Values.firstUnknown(all);
    if (excluded.contains(name) && wanted.as() instanceof Undef) {
      return;
    } else if (!names.contains(name) && !(menu.get(heap, "generate") instanceof Undef)) {
      perl.symbols().open(into, from + " makes some exports on request");
    } else if (!names.contains(name) && unknown != null) {
      perl.symbols().open(into, Values.reason(unknown));
    } else if (!names.contains(name)) {
      problems.add(Advice.unknownExport(perl, from, name, wanted.request(), names, tagNames()));
    } else {
      String as =
          wanted.prefix()
              + ExportVariables.bare(
                  wanted.as() instanceof Undef ? name : Data.text(perl, wanted.as()))
              + wanted.suffix();
      Value target = target(name);
      perl.imports().export(into, as, target, new Origin(name, wanted.request(), wanted.as()));
      if (Data.isCode(target)) {
        new Imported(perl, "Importer", into).add(as, target);
      }
      if (!(entry("magic", name) instanceof Undef)) {
        List<Value> about =
            Values.strings(List.of(from, "into", into, "orig_name", name, "new_name", as, "ref"));
        perl.call(
            entry("magic", name),
            Stream.concat(about.stream(), Stream.of(target)).toList(),
            Want.VOID);
      }
    }
  }

  private Value entry(String table, String name) {
    return Data.firstDefined(table(table).get(heap, name), table(table).get(heap, "&" + name));
  }

  /** What a name leads to. A generator may decline, and then nothing is imported for the name. */
  private Value target(String name) {
    if (entry("gen", name) instanceof Ref generator) {
      return Values.last(
          perl.call(generator, Values.strings(List.of(from, into, name)), Want.SCALAR));
    }
    return entry("anon", name) instanceof Ref anonymous
        ? anonymous
        : ExportVariables.reference(perl, from, name);
  }

  void describe(Offer offer) {
    List<Value> defaults = defaults();
    all.forEach(
        name ->
            offer.export(
                name,
                defaults.contains(name),
                name instanceof Str ? sample(plain(name)) : Values.UNDEF));
    for (HashVar.Pair tag : List.copyOf(table("tags").pairs(heap))) {
      offer.tag(
          tag.key().text(),
          tag.key().span(),
          expand(Data.items(perl, tag.value()), Values.FALSE, 1).stream()
              .map(Wanted::name)
              .toList());
    }
    offer.tag("DEFAULT", null, defaults);
    offer.tag("ALL", null, all);
    offer.options("-as -prefix -postfix", "");
  }

  /** A generator stands for what it would make. */
  private Value sample(String name) {
    return entry("gen", name) instanceof Ref generator ? generator : target(name);
  }
}
