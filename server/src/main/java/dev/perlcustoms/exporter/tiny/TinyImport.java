package dev.perlcustoms.exporter.tiny;

import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.exporter.support.Imported;
import dev.perlcustoms.facts.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One {@code use} or {@code no} through Exporter::Tiny. */
final class TinyImport {

  static final Pattern PATTERN = Pattern.compile("/(.+)/([msixpodual]*)", Pattern.DOTALL);

  private final Perl perl;
  private final Heap heap;
  private final Value from;
  private final GlobalOptions globals;
  private final List<Value> list;

  /** The package that gets the names, or that would if they went anywhere. */
  private final String client;

  private final List<Data.Item> wanted = new ArrayList<>();
  private final Map<String, Value> unwanted = new LinkedHashMap<>();

  TinyImport(Perl perl, List<Value> arguments) {
    this.perl = perl;
    this.heap = perl.heap();
    this.from = Values.str(perl.packageNamed(Values.at(arguments, 0)));
    boolean leading = Data.isHash(Values.at(arguments, 1));
    this.globals = new GlobalOptions(heap);
    globals.putAll(
        heap, leading ? Data.hash(perl, arguments.get(1)).keysAndValues(heap) : List.of());
    this.list = Values.from(arguments, leading ? 2 : 1);
    if (Values.is(globals.get(heap, "into"), "-lexical")) {
      globals.put(heap, "lexical", globals.delete(heap, Values.str("into")));
    }
    if (globals.get(heap, "into") instanceof Undef) {
      globals.put(heap, "into", perl.caller(0));
    }
    Value into = globals.get(heap, "into");
    this.client = into instanceof Ref ? "<hash>" : perl.packageNamed(into);
    globals.put(heap, "not", new HashVar(heap).ref());
    warnOfMisspeltOptions(globals, "-", "", "Options before the list have no hyphen");
  }

  void importAll() {
    perl.imports().servedBy(ExporterTiny.INSTANCE, perl.packageNamed(from));
    if (list.isEmpty()) {
      install(new ExportVariables(perl, perl.packageNamed(from)).defaults(), Values.FALSE);
    } else {
      Data.withKnown(perl, client, list, known -> install(known, Values.UNDEF));
    }
  }

  private void install(List<Value> arguments, Value request) {
    perl.gathering(
        List.of(
            () -> expand(arguments, request),
            () -> {
              Value permitted = permitted();
              perl.callMethod(from, "_exporter_validate_opts", List.of(globals.ref()), Want.VOID);
              perl.gathering(
                  wanted.stream()
                      .<Runnable>map(
                          item -> () -> forName(item, name -> installOne(name, item, permitted)))
                      .toList());
            }));
  }

  /** The pattern of the names on offer. Only a module's own steps need it spelt out. */
  private Value permitted() {
    String module = perl.packageNamed(from);
    return Stream.of("_exporter_permitted_regexp", "_exporter_expand_sub", "_exporter_fail")
            .allMatch(step -> ExporterTiny.inherits(perl, module, step))
        ? Values.UNDEF
        : Values.last(
            perl.callMethod(
                from, "_exporter_permitted_regexp", List.of(globals.ref()), Want.SCALAR));
  }

  /** What a name stands for when it is taken out: itself, unless the module expands names. */
  private List<Value> installedNames(Str name, Value options) {
    if (ExporterTiny.inherits(perl, perl.packageNamed(from), "_exporter_expand_sub")) {
      return List.of(name);
    }
    return HashVar.of(
            heap,
            perl.callMethod(
                from,
                "_exporter_expand_sub",
                List.of(name, options, globals.ref(), permitted()),
                Want.LIST))
        .keys(heap);
  }

  private void installOne(Value name, Data.Item item, Value permitted) {
    List<Value> symbols =
        perl.callMethod(
            from,
            "_exporter_expand_sub",
            List.of(name, item.options(), globals.ref(), permitted),
            Want.LIST);
    HashVar byName = HashVar.of(heap, symbols);
    Data.forEachName(
        perl,
        client,
        byName.keys(heap),
        each ->
            perl.callMethod(
                from,
                "_exporter_install_sub",
                List.of(each, item.options(), globals.ref(), byName.get(heap, each)),
                Want.VOID));
  }

  void unimportAll() {
    globals.put(heap, "is_unimport", Values.TRUE);
    if (list.isEmpty()) {
      uninstall(new Imported(perl, perl.packageNamed(from), client).names());
    } else {
      Data.withKnown(perl, client, list, this::uninstall);
    }
  }

  private void uninstall(List<Value> arguments) {
    expand(arguments, Values.UNDEF);
    perl.callMethod(from, "_exporter_validate_unimport_opts", List.of(globals.ref()), Want.VOID);
    for (Data.Item item : wanted) {
      forName(
          item,
          name -> {
            if (item.options() instanceof Ref
                && !(Data.isHash(item.options())
                    && Data.hash(perl, item.options()).pairs(heap).isEmpty())) {
              perl.imports()
                  .warn(
                      Problem.Kind.UNIMPORT_OPTIONS,
                      item.request(),
                      name.text(),
                      "Options mean nothing to `no`. Remove them, and name \""
                          + name.text()
                          + "\" as it was installed.",
                      List.of());
            }
            Data.forEachName(
                perl,
                client,
                installedNames(name, item.options()),
                each ->
                    perl.callMethod(
                        from,
                        "_exporter_uninstall_sub",
                        List.of(each, item.options(), globals.ref()),
                        Want.VOID));
          });
    }
  }

  /** The names that the list comes to. */
  List<Value> names() {
    expand(list, Values.UNDEF);
    return wanted.stream()
        .map(Data.Item::name)
        .filter(name -> !unwanted.containsKey(Values.text(name)))
        .toList();
  }

  private void forName(Data.Item item, Consumer<Str> work) {
    Data.forEachName(
        perl,
        client,
        List.of(item.name()),
        name -> {
          if (!unwanted.containsKey(name.text())) {
            globals.serve(item.request());
            work.accept(name);
          }
        });
  }

  /**
   * Sorts a list into what is wanted and what is not. A tag's members go to the back of the queue.
   */
  private void expand(List<Value> arguments, Value request) {
    Deque<Data.Item> queue = new ArrayDeque<>(Data.optionList(arguments, request));
    if (request instanceof Undef) {
      queue.stream()
          .filter(item -> Data.isHash(item.options()) && !takesOwnOptions(item.name()))
          .forEach(
              item ->
                  warnOfMisspeltOptions(
                      Data.hash(perl, item.options()),
                      "",
                      "-",
                      "Options after a name start with a hyphen"));
    }
    while (!queue.isEmpty()) {
      List<Data.Item> round = List.copyOf(queue);
      queue.clear();
      perl.gathering(round.stream().<Runnable>map(item -> () -> sort(item, queue)).toList());
    }
    boolean known = wanted.stream().allMatch(item -> Values.isKnown(item.name()));
    Set<Value> effective =
        wanted.stream()
            .map(item -> unwanted.get(Values.text(item.name())))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    for (Value negation : new LinkedHashSet<>(unwanted.values())) {
      if (known && !effective.contains(negation)) {
        Advice.matchesNothing(perl, perl.packageNamed(from), negation);
      }
    }
  }

  private void sort(Data.Item item, Deque<Data.Item> queue) {
    heap.budget().items(64);
    String text = item.name() instanceof Str str ? str.text() : "";
    boolean negated = text.length() > 1 && text.startsWith("!");
    String spec = negated ? text.substring(1) : text;
    boolean tag = spec.length() > 1 && (spec.startsWith(":") || spec.startsWith("-"));
    if (!tag && !PATTERN.matcher(spec).matches()) {
      if (negated) {
        exclude(spec, item.request());
      } else {
        wanted.add(item);
      }
      return;
    }
    globals.serve(item.request());
    Value name = Values.derived(tag ? spec.substring(1) : spec, item.name());
    for (Value pair :
        perl.callMethod(
            from,
            tag ? "_exporter_expand_tag" : "_exporter_expand_regexp",
            List.of(name, item.options(), globals.ref()),
            Want.LIST)) {
      List<Value> parts = pair instanceof Gap ? List.of(pair) : Data.items(perl, pair);
      Value member = parts.isEmpty() ? Values.UNDEF : parts.get(0);
      if (negated) {
        exclude(Data.text(perl, member), item.request());
      } else {
        queue.add(
            new Data.Item(member, parts.size() > 1 ? parts.get(1) : Values.UNDEF, item.request()));
      }
    }
  }

  private void exclude(String name, Value request) {
    unwanted.putIfAbsent(name, request);
    Data.hash(perl, globals.get(heap, "not")).put(heap, name, Values.TRUE);
  }

  /** Whether the module's own code may read an item's options, which then can have any names. */
  private boolean takesOwnOptions(Value name) {
    String module = perl.packageNamed(from);
    return !(name instanceof Str word && word.text().matches("\\w+"))
        || !ExporterTiny.inherits(perl, module, "_exporter_expand_sub")
        || !ExporterTiny.inherits(perl, module, "_exporter_install_sub")
        || !(perl.inheritance().method(module, "_generate_" + word.text()) instanceof Undef);
  }

  private void warnOfMisspeltOptions(HashVar options, String wrong, String right, String rule) {
    for (String option : List.of("prefix", "suffix", "as", "replace")) {
      HashVar.Pair given = options.pair(heap, wrong + option);
      if (given != null && perl.imports().isWritten(given.key())) {
        perl.imports()
            .warn(
                Problem.Kind.INVALID_IMPORT_SPEC,
                given.key(),
                wrong + option,
                rule
                    + ", so Exporter::Tiny ignores "
                    + wrong
                    + option
                    + ". Write "
                    + right
                    + option
                    + ".",
                List.of(right + option));
      }
    }
  }
}
