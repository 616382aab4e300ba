package dev.perlcustoms.exporter.va;

import com.google.common.collect.Lists;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.facts.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A module's export definition: {@code %EXPORT}, or the hash given to Exporter::VA. */
record VaDefinition(String home, HashVar table) implements Framework {
  /** One step of a version list: what holds from a version on. */
  record Step(Value version, Value meaning) {}

  /** Any version as a v-string: to Exporter::VA, {@code 1.5} is {@code v1.5}. */
  static Value version(Value given) {
    String text = Versions.text(given);
    return text == null || given instanceof Undef
        ? given
        : new VString(text.startsWith("v") ? text : "v" + text, Values.span(given));
  }

  static int compare(Perl perl, Value a, Value b) {
    return Versions.compare(version(a), version(b))
        .orElseThrow(() -> perl.giveUp("it depends on a version that we cannot read"));
  }

  /** Adds what callbacks may read from the definition, which is their first argument. */
  void setUp(Perl perl) {
    Heap heap = perl.heap();
    heap.bless(table, ExporterVa.NAME);
    table.put(heap, "..home", Values.str(home));
    table.put(heap, "..max_VERSION", own(perl));
    table.put(heap, "..client_default_version", requested(perl).ref());
    table.put(heap, ".default_VERSION", defaultVersion(perl));
  }

  private Value own(Perl perl) {
    return version(perl.symbols().scalar(home, "VERSION"));
  }

  private HashVar requested(Perl perl) {
    return Data.records(perl, ExporterVa.NAME, home);
  }

  /** Does {@code Module->VERSION}, which is how a client says what it wants. */
  Value request(Perl perl, String client, Value given) {
    if (given instanceof Undef) {
      return Data.firstDefined(requested(perl).get(perl.heap(), client), own(perl));
    }
    Value wanted = version(given);
    Value earlier = requested(perl).get(perl.heap(), client);
    List<Value> allowed = Data.items(perl, table.get(perl.heap(), ".allowed_VERSIONS"));
    if (earlier instanceof VString) {
      throw refuse(
          perl,
          Problem.Kind.IMPORT_DIES,
          given,
          "This package already uses "
              + Versions.text(earlier)
              + " of "
              + home
              + ", and can ask for a version only once.");
    } else if (compare(perl, wanted, own(perl)) > 0) {
      throw refuse(
          perl,
          Problem.Kind.VERSION_TOO_LOW,
          given,
          home
              + " is only "
              + Versions.text(own(perl))
              + ", not "
              + Versions.text(wanted)
              + ". Upgrade it, or ask for less.");
    } else if (!allowed.isEmpty()
        && allowed.stream().noneMatch(each -> compare(perl, each, wanted) == 0)) {
      throw refuse(
          perl,
          Problem.Kind.IMPORT_DIES,
          given,
          home
              + " allows only the versions "
              + allowed.stream()
                  .map(each -> Versions.text(version(each)))
                  .collect(Collectors.joining(", "))
              + ". Ask for one of them.");
    }
    requested(perl).put(perl.heap(), client, wanted);
    return wanted;
  }

  private RuntimeException refuse(Perl perl, Problem.Kind kind, Value at, String message) {
    return Advice.refuse(perl, List.of(perl.imports().error(kind, at, home, message, List.of())));
  }

  /** The version that a client gets, now and from now on. */
  Value versionFor(Perl perl, String client) {
    Value version =
        Data.firstDefined(requested(perl).get(perl.heap(), client), defaultVersion(perl));
    requested(perl).put(perl.heap(), client, version);
    return version;
  }

  private Value defaultVersion(Perl perl) {
    return Data.firstDefined(version(table.get(perl.heap(), ".default_VERSION")), own(perl));
  }

  /** All that can be imported by name, without {@code &}, with the key and meaning of each. */
  Map<String, HashVar.Pair> exports(Perl perl) {
    Map<String, HashVar.Pair> exports = new LinkedHashMap<>();
    for (HashVar.Pair pair : table.pairs(perl.heap())) {
      if (pair.key().text().matches("[$@%&*]?\\w+")) {
        exports.put(ExportVariables.withoutAmpersand(pair.key().text()), pair);
      }
    }
    for (Value listed : plain(perl, table.get(perl.heap(), ".plain"))) {
      if (listed instanceof Str name) {
        exports.putIfAbsent(
            ExportVariables.withoutAmpersand(name.text()),
            new HashVar.Pair(name, Values.FALSE, true));
      }
    }
    return exports;
  }

  private List<Value> plain(Perl perl, Value list) {
    perl.heap().budget().items(10_000);
    return Data.items(perl, list).stream()
        .flatMap(
            item ->
                item instanceof Str tag && tag.text().startsWith(":")
                    ? plain(perl, table.get(perl.heap(), tag)).stream()
                    : Stream.of(item))
        .toList();
  }

  /** Why there may be exports beyond {@link #exports}. */
  @Nullable String whyOpen(Perl perl) {
    Value unknown = Values.firstUnknown(plain(perl, table.get(perl.heap(), ".plain")));
    return unknown != null ? Values.reason(unknown) : table.whyOpen(perl.heap());
  }

  List<String> tags(Perl perl) {
    return keys(perl, ":").stream().map(key -> key.substring(1)).toList();
  }

  /** The keys of one kind: tags start with a colon, pragmas with a hyphen. */
  List<String> keys(Perl perl, String start) {
    return table.pairs(perl.heap()).stream()
        .map(pair -> pair.key().text())
        .filter(key -> key.startsWith(start))
        .toList();
  }

  /** The steps of a version list; none if the value is anything else. */
  static List<Step> steps(Perl perl, Value meaning, boolean ofTag) {
    List<Value> items =
        Values.target(meaning, ArrayVar.class) == null ? List.of() : Data.items(perl, meaning);
    if (ofTag && !(Values.at(items, 0) instanceof VString)) {
      return List.of();
    }
    return Lists.partition(items, 2).stream()
        .map(pair -> new Step(version(pair.get(0)), Values.at(pair, 1)))
        .toList();
  }

  /** What a version list says for a version; undef if it is too early. */
  static Value select(Perl perl, List<Step> steps, Value version) {
    return steps.stream()
        .filter(step -> compare(perl, step.version(), version) <= 0)
        .reduce((a, b) -> b)
        .map(Step::meaning)
        .orElse(Values.UNDEF);
  }

  @Override
  public String name() {
    return ExporterVa.NAME;
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    VaImport usual = new VaImport(perl, this, "main", defaultVersion(perl));
    VaImport newest = new VaImport(perl, this, "main", own(perl));
    List<Value> defaults = usual.members(":DEFAULT");
    exports(perl)
        .forEach(
            (name, pair) -> {
              boolean byDefault =
                  defaults.stream()
                      .anyMatch(member -> Values.is(member, name) || Values.is(member, "&" + name));
              offer.export(
                  pair.key(),
                  byDefault,
                  Data.firstDefined(
                      usual.sample(name, pair.value()), newest.sample(name, pair.value())));
              steps(perl, pair.value(), false)
                  .forEach(
                      step ->
                          offer.version(
                              name,
                              String.valueOf(Versions.text(step.version())),
                              usual.sample(name, step.meaning())));
            });
    for (HashVar.Pair pair : List.copyOf(table.pairs(perl.heap()))) {
      String key = pair.key().text();
      if (key.startsWith(":")) {
        Map<String, List<Value>> versions = new LinkedHashMap<>();
        steps(perl, pair.value(), true)
            .forEach(
                step ->
                    versions.put(
                        String.valueOf(Versions.text(step.version())),
                        new VaImport(perl, this, "main", step.version()).members(key)));
        offer.tag(key.substring(1), pair.key().span(), usual.members(key), versions);
      } else if (key.startsWith("-")) {
        offer.word(key);
      }
    }
    offer.doubt(whyOpen(perl));
  }
}
