package dev.perlcustoms.exporter.subexporter;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.LexicalInstaller;
import dev.perlcustoms.facts.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One import through Sub::Exporter: collections, then groups, then each sub. */
final class SubImport {
  /**
   * One sub to import.
   *
   * @param options its generator's argument, or the sub itself if a group's generator made it
   */
  private record Wanted(Value name, Value options, Value as, Value request) {}

  /** What the groups around an item pass down to it. */
  private record Context(
      String prefix, String suffix, List<Value> options, ImmutableSet<String> groups) {
    static final Context NONE = new Context("", "", List.of(), ImmutableSet.of());
  }

  private final Perl perl;
  private final Heap heap;
  private final Setup setup;
  private final String from;
  private final String into;
  private final Value special;
  private final HashVar collected;
  private final List<Problem> problems = new ArrayList<>();

  SubImport(Perl perl, Setup setup, String from, String into, Value special) {
    this.perl = perl;
    this.heap = perl.heap();
    this.setup = setup;
    this.from = from;
    this.into = into;
    this.special = special;
    this.collected = new HashVar(heap);
  }

  void run(List<Value> list) {
    List<Data.Item> items =
        list.isEmpty()
            ? List.of(new Data.Item(Values.str("-default"), Values.UNDEF, Values.FALSE))
            : Data.optionList(list, Values.UNDEF);
    Value installer = hook("installer");
    List<Value> pairs = new ArrayList<>();
    for (Wanted wanted : expand(collect(items), Context.NONE)) {
      Data.forEachName(
          perl,
          into,
          List.of(wanted.name()),
          name -> {
            Value code = code(name, wanted);
            Value as = wanted.as() instanceof Undef ? name : wanted.as();
            Origin origin = new Origin(name.text(), wanted.request(), wanted.as());
            if (code instanceof Undef) {
              return;
            } else if (LexicalInstaller.is(installer) && as instanceof Str lexical) {
              perl.imports().exportLexically(lexical.text(), code, origin);
            } else if (installer instanceof Undef) {
              install(perl, into, as, code, origin);
            } else {
              perl.imports().expect(Strings.nullToEmpty(Values.text(as)), origin);
              pairs.addAll(
                  wanted.name() instanceof Str
                      ? List.of(as, code)
                      : Values.gap(Values.reason(wanted.name())));
            }
          });
    }
    if (!pairs.isEmpty()) {
      perl.call(
          installer,
          List.of(
              Data.hashOf(
                  perl,
                  Map.of(
                      "class", Values.str(from), "into", Values.str(into), "col", collected.ref())),
              Data.array(perl, pairs)),
          Want.VOID);
    }
    problems.sort(Comparator.comparingInt(problem -> problem.span().start()));
    Advice.refuseIfAny(perl, problems);
  }

  /** The generator or installer; undef for Sub::Exporter's own. */
  private Value hook(String key) {
    Value hook = Data.firstDefined(Data.get(perl, special, key), setup.config().get(heap, key));
    Sub sub = Values.target(hook, Sub.class);
    return sub != null && sub.qualifiedName().equals("Sub::Exporter::default_" + key)
        ? Values.UNDEF
        : hook;
  }

  /**
   * Takes the collections out of a list. Their hooks run last to first, and may change the rest.
   */
  private List<Data.Item> collect(List<Data.Item> items) {
    HashVar collectors = setup.table(perl, "collectors");
    Map<Boolean, List<Data.Item>> sorted =
        items.stream()
            .collect(
                Collectors.partitioningBy(
                    item -> collectors.pair(heap, Data.text(perl, item.name())) != null,
                    Collectors.toCollection(ArrayList::new)));
    refuseRepeats(requireNonNull(sorted.get(true)));
    List<Data.Item> collections = Lists.reverse(requireNonNull(sorted.get(true)));
    if (collectors.get(heap, "INIT") instanceof Ref) {
      collections.add(0, new Data.Item(Values.str("INIT"), new HashVar(heap).ref(), Values.UNDEF));
    }
    if (collections.isEmpty()) {
      return items;
    }
    Value rest =
        Data.array(
            perl,
            requireNonNull(sorted.get(false)).stream()
                .map(item -> Data.array(perl, List.of(item.name(), item.options())))
                .toList());
    for (Data.Item collection : collections) {

      Value hook = collectors.get(heap, collection.name());
      Value about =
          Data.hashOf(
              perl,
              Map.of(
                  "name",
                  collection.name(),
                  "config",
                  setup.config().ref(),
                  "import_args",
                  rest,
                  "class",
                  Values.str(from),
                  "into",
                  Values.str(into)));
      if (hook instanceof Ref
          && perl.truth(
                  Values.last(
                      callHook(
                          perl,
                          Values.str(from),
                          hook,
                          false,
                          List.of(collection.options(), about))))
              == Truth.NO) {
        throw perl.die(
            List.of(
                Values.str("collection " + Values.text(collection.name()) + " failed validation")));
      }
      collected.put(heap, collection.name(), collection.options());
    }
    return Data.items(perl, rest).stream()
        .map(pair -> Data.items(perl, pair))
        .map(pair -> new Data.Item(Values.at(pair, 0), Values.at(pair, 1), Values.at(pair, 0)))
        .toList();
  }

  private void refuseRepeats(List<Data.Item> collections) {
    Set<String> seen = new HashSet<>();
    for (Data.Item collection : collections) {
      String name = Data.text(perl, collection.name());
      if (!seen.add(name)) {
        throw Advice.dies(
            perl,
            from,
            collection.name(),
            "collection " + name + " provided multiple times in import");
      }
    }
  }

  /** Calls a sub, or the method that a scalar reference names. */
  private static List<Value> callHook(
      Perl perl, Value from, Value hook, boolean passClass, List<Value> arguments) {
    ScalarVar method = Values.target(hook, ScalarVar.class);
    return method != null
        ? perl.callMethod(from, Data.text(perl, method.get(perl.heap())), arguments, Want.SCALAR)
        : perl.call(hook, passClass ? Values.prepend(from, arguments) : arguments, Want.SCALAR);
  }

  /** Groups are expanded last to first, which their generators can tell. */
  private List<Wanted> expand(List<Data.Item> items, Context context) {
    List<Wanted> wanted = new ArrayList<>();
    for (Data.Item item : Lists.reverse(items)) {
      heap.budget().step();
      if (item.name() instanceof Str group && group.text().matches("[-:].+")) {
        wanted.addAll(Lists.reverse(expandGroup(group.text().substring(1), item, context)));
        continue;
      }
      boolean ready = Data.isCode(item.options());
      HashVar options = ready ? new HashVar(heap) : Data.copy(perl, item.options());
      Value as = options.delete(heap, Values.str("-as"));
      options.putAll(heap, context.options());
      Value base = as instanceof Undef ? item.name() : as;
      if (!(context.prefix() + context.suffix()).isEmpty() && !(base instanceof Ref)) {
        as =
            base instanceof Str name
                ? Values.str(context.prefix() + name.text() + context.suffix())
                : Values.vague(base);
      }
      wanted.add(
          new Wanted(item.name(), ready ? item.options() : options.ref(), as, item.request()));
    }
    return Lists.reverse(wanted);
  }

  private List<Wanted> expandGroup(String group, Data.Item item, Context outer) {
    HashVar groups = setup.table(perl, "groups");
    Value members = groups.get(heap, group);
    if (members instanceof Undef) {
      problems.add(Advice.unknownTag(perl, from, group, item.request(), keys(groups)));
    }
    if (members instanceof Undef || outer.groups().contains(group)) {
      return List.of();
    }
    HashVar options = HashVar.of(heap, outer.options());
    options.putAll(heap, Data.hash(perl, item.options()).keysAndValues(heap));
    String prefix = outer.prefix() + Data.text(perl, options.delete(heap, Values.str("-prefix")));
    String suffix = Data.text(perl, options.delete(heap, Values.str("-suffix"))) + outer.suffix();
    Context context =
        new Context(
            prefix,
            suffix,
            options.keysAndValues(heap),
            ImmutableSet.<String>builder().addAll(outer.groups()).add(group).build());
    boolean generated = Data.isCode(members) || Values.target(members, ScalarVar.class) != null;
    Value list =
        generated
            ? Values.last(
                callHook(
                    perl,
                    Values.str(from),
                    members,
                    true,
                    List.of(Values.str(group), options.ref(), collected.ref())))
            : members;
    if (generated && Values.isKnown(list) && !Data.isHash(list)) {
      throw perl.die(
          List.of(Values.str("group generator \"" + group + "\" did not return a hashref")));
    } else if (!Data.isHash(list)) {
      return expand(Data.optionList(Data.items(perl, list), item.request()), context);
    }
    HashVar table = Data.hash(perl, list);
    return expand(
        table.keys(heap).stream()
            .map(
                name -> {
                  Value value = name instanceof Gap ? Values.UNDEF : table.get(heap, name);
                  return new Data.Item(
                      name,
                      generated && !Values.isKnown(value)
                          ? perl.unknownSub(Values.reason(value))
                          : value,
                      item.request());
                })
            .toList(),
        context);
  }

  private List<String> keys(HashVar table) {
    return table.pairs(heap).stream().map(pair -> pair.key().text()).toList();
  }

  /** The sub to install, or undef if there is none. */
  private Value code(Str name, Wanted wanted) {
    Value custom = hook("generator");
    if (Data.isCode(wanted.options())) {
      Value made = wanted.options();
      return custom instanceof Undef
          ? made
          : generateWith(
              custom,
              Data.firstDefined(wanted.as(), name),
              made,
              Data.code(perl, from, Native.function((client, arguments) -> made)));
    }
    HashVar exports = setup.table(perl, "exports");
    Value exported = exports.exists(heap, name);
    if (Values.truth(exported) == Truth.NO) {
      problems.add(
          Advice.unknownExport(
              perl,
              from,
              name.text(),
              wanted.request(),
              keys(exports),
              keys(setup.table(perl, "groups"))));
      return Values.UNDEF;
    } else if (Values.truth(exported) == Truth.MAYBE) {
      perl.symbols().open(into, Values.reason(exported));
      return Values.UNDEF;
    }
    Value generator = exports.get(heap, name);
    if (generator instanceof Undef && custom instanceof Undef) {
      warnOfAffixes(name, wanted.options());
    }
    if (!(custom instanceof Undef)) {
      return generateWith(custom, name, wanted.options(), generator);
    }
    Value code =
        generate(perl, Values.str(from), name, generator, wanted.options(), collected.ref());
    if (code instanceof Undef) {
      problems.add(Advice.missingSub(perl, from, name.text(), wanted.request()));
    }
    return code;
  }

  private Value generateWith(Value custom, Value name, Value options, Value generator) {
    Value about =
        Data.hashOf(
            perl,
            Map.of(
                "class",
                Values.str(from),
                "name",
                name,
                "arg",
                options,
                "col",
                collected.ref(),
                "generator",
                generator));
    return perl.generate(() -> perl.call(custom, List.of(about), Want.SCALAR));
  }

  /** Unlike Exporter::Tiny, Sub::Exporter passes over these after a single name. */
  private void warnOfAffixes(Str name, Value options) {
    for (String affix : List.of("-prefix", "-suffix")) {
      HashVar.Pair given = Data.hash(perl, options).pair(heap, affix);
      if (given != null && perl.imports().isWritten(given.key())) {
        perl.imports()
            .warn(
                Problem.Kind.INVALID_IMPORT_SPEC,
                given.key(),
                affix,
                "Sub::Exporter applies "
                    + affix
                    + " only to a group, so \""
                    + name.text()
                    + "\" keeps its name. Use -as.",
                List.of());
      }
    }
  }

  static Value generate(
      Perl perl, Value from, Value name, Value generator, Value options, Value collected) {
    if (generator instanceof Ref || !Values.isKnown(generator)) {
      return perl.generate(
          () -> callHook(perl, from, generator, true, List.of(name, options, collected)));
    }
    Value code = perl.inheritance().method(perl.packageNamed(from), Data.text(perl, name));
    return code instanceof Undef || Values.defined(code) == Truth.YES
        ? code
        : perl.symbols().codeReference(perl.packageNamed(from), Data.text(perl, name));
  }

  static void install(Perl perl, String into, Value as, Value code, Origin origin) {
    Value sub = Values.defined(code) == Truth.YES ? code : perl.unknownSub(Values.reason(code));
    ScalarVar variable = Values.target(as, ScalarVar.class);
    if (variable != null) {
      variable.set(perl.heap(), sub);
    } else if (as instanceof Ref) {
      throw perl.die(List.of(Values.str("invalid reference type for -as")));
    } else {
      Data.forEachName(
          perl, into, List.of(as), name -> perl.imports().export(into, name.text(), sub, origin));
    }
  }

  /** The names that a group installs. */
  List<Value> namesOf(String group) {
    List<Value> names = new ArrayList<>();
    boolean listed =
        perl.survives(
            () ->
                expand(
                        List.of(new Data.Item(Values.str(":" + group), Values.UNDEF, Values.FALSE)),
                        Context.NONE)
                    .forEach(
                        wanted ->
                            names.add(wanted.as() instanceof Undef ? wanted.name() : wanted.as())));
    return listed ? names : Values.gap("the group " + group + " needs arguments");
  }

  /** What an export leads to when it is given no options. */
  Value sample(Value name) {
    Value generator = setup.table(perl, "exports").get(heap, name);
    List<Value> made = new ArrayList<>();
    boolean generated =
        perl.survives(
            () ->
                made.add(
                    generate(
                        perl,
                        Values.str(from),
                        name,
                        generator,
                        new HashVar(heap).ref(),
                        collected.ref())));
    return generated ? made.get(0) : generator;
  }
}
