package dev.perlcustoms.exporter.subexporter;

import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An exporter that Sub::Exporter built: its configuration, and the {@code import} that reads it.
 *
 * @param name the framework that users know it by
 * @param config with {@code exports}, {@code groups} and {@code collectors} made into hashes
 */
public record Setup(String name, HashVar config) implements Native, Framework {
  /** Rewrites the given hash in place and keeps it, so that later changes to it count. */
  public static Setup of(Perl perl, String name, Value given) {
    Heap heap = perl.heap();
    HashVar config = Data.hash(perl, given);
    if (config.pair(heap, "exporter") != null) {
      config.put(heap, "installer", config.delete(heap, Values.str("exporter")));
    }
    for (String key : List.of("exports", "groups", "collectors")) {
      config.put(heap, key, Data.optionTable(perl, config.get(heap, key)).ref());
    }
    Setup setup = new Setup(name, config);
    HashVar groups = setup.table(perl, "groups");
    if (groups.get(heap, "default") instanceof Undef) {
      groups.put(heap, "default", Data.array(perl, List.of()));
    }
    if (groups.get(heap, "all") instanceof Undef) {
      groups.put(heap, "all", Data.array(perl, setup.table(perl, "exports").keys(heap)));
    }
    return setup;
  }

  public HashVar table(Perl perl, String key) {
    return Data.hash(perl, config.get(perl.heap(), key));
  }

  @Override
  public List<Value> call(Perl perl, List<Value> arguments) {
    boolean leading = Data.isHash(Values.at(arguments, 1));
    Value special = leading ? arguments.get(1) : Values.UNDEF;
    HashVar options = Data.hash(perl, special);
    if (Stream.of("into", "into_level")
        .allMatch(key -> Values.truth(options.exists(perl.heap(), Values.str(key))) == Truth.YES)) {
      throw perl.die(
          List.of(Values.str("into and into_level may not both be supplied to exporter")));
    }
    export(
        perl,
        perl.packageNamed(Values.at(arguments, 0)),
        target(perl, special),
        special,
        Values.from(arguments, leading ? 2 : 1));
    return List.of();
  }

  /** The package that the running import or unimport is for. */
  public String target(Perl perl, Value special) {
    for (Value options : List.of(special, config.ref())) {
      if (!(Data.get(perl, options, "into") instanceof Undef)) {
        return perl.packageNamed(Data.get(perl, options, "into"));
      } else if (!(Data.get(perl, options, "into_level") instanceof Undef)) {
        return perl.packageNamed(
            perl.caller(Data.integer(perl, Data.get(perl, options, "into_level"))));
      }
    }
    return perl.packageNamed(perl.caller(0));
  }

  public void export(Perl perl, String from, String into, Value special, List<Value> list) {
    perl.imports().servedBy(this, from);
    Data.withKnown(
        perl, into, list, known -> new SubImport(perl, this, from, into, special).run(known));
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    Heap heap = perl.heap();
    SubImport work = new SubImport(perl, this, packageName, "main", Values.UNDEF);
    Set<String> defaults =
        work.namesOf("default").stream()
            .map(Values::text)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    HashVar exports = table(perl, "exports");
    for (Value name : exports.keys(heap)) {
      offer.export(
          name,
          defaults.contains(Values.text(name)),
          name instanceof Str ? work.sample(name) : Values.UNDEF);
    }
    for (HashVar.Pair group : List.copyOf(table(perl, "groups").pairs(heap))) {
      offer.tag(group.key().text(), group.key().span(), work.namesOf(group.key().text()));
    }
    table(perl, "collectors").pairs(heap).stream()
        .map(pair -> pair.key().text())
        .filter(word -> !word.equals("INIT"))
        .forEach(offer::word);
    offer.doubt(table(perl, "groups").whyOpen(heap));
    offer.options("-as -prefix -suffix", "into into_level installer generator");
  }
}
