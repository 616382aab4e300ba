package dev.perlcustoms.evolve.diff;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.perlcustoms.evolve.VaVersion;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.facts.WordList;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a module offers to one kind of user: any, or those who ask Exporter::VA for a version. */
record Offering(
    Map<String, Optional<Definition>> names, Set<String> defaults, Map<String, Set<String>> tags) {
  /** For users who ask for no version. */
  static Offering of(ModuleInterface module) {
    Map<String, Optional<Definition>> names = new TreeMap<>();
    Set<String> defaults = new TreeSet<>();
    for (Export export : module.exports()) {
      names.put(export.name(), Optional.ofNullable(export.definition()));
      if (export.byDefault()) {
        defaults.add(export.name());
      }
    }
    Map<String, Set<String>> tags = new TreeMap<>();
    module.tags().stream()
        .filter(tag -> !isDefaults(tag, defaults))
        .forEach(tag -> tags.put(tag.name(), plain(tag.members())));
    return new Offering(names, defaults, tags);
  }

  static Offering of(ModuleInterface module, VaVersion version) {
    Offering offering = of(module);
    for (Export export : module.exports()) {
      if (!export.versions().isEmpty()) {
        offering.names.remove(export.name());
        select(export.versions(), version)
            .ifPresent(sub -> offering.names.put(export.name(), Optional.of(sub)));
      }
    }
    for (Tag tag : module.tags()) {
      Optional<Set<String>> members = select(tag.versions(), version).map(Offering::plain);
      if (tag.versions().isEmpty()) {
        continue;
      }
      if (tag.name().equals("DEFAULT")) {
        offering.defaults.clear();
        members.ifPresent(offering.defaults::addAll);
      } else {
        offering.tags.compute(tag.name(), (name, unversioned) -> members.orElse(null));
      }
    }
    return offering;
  }

  /** The versions at which something in a module changes. */
  static SortedSet<VaVersion> versions(ModuleInterface module) {
    return Stream.concat(
            module.exports().stream().flatMap(export -> export.versions().keySet().stream()),
            module.tags().stream().flatMap(tag -> tag.versions().keySet().stream()))
        .map(VaVersion::of)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether a tag is only the exporter's name for the defaults. */
  private static boolean isDefaults(Tag tag, Set<String> defaults) {
    return tag.name().equals("DEFAULT")
        || (tag.name().equals("default") && plain(tag.members()).equals(defaults));
  }

  private static <T> Optional<T> select(Map<String, T> steps, VaVersion version) {
    return steps.entrySet().stream()
        .filter(step -> VaVersion.of(step.getKey()).compareTo(version) <= 0)
        .max(Comparator.comparing(step -> VaVersion.of(step.getKey())))
        .map(Map.Entry::getValue);
  }

  private static Set<String> plain(WordList list) {
    return list.texts().stream().map(name -> SymbolName.of(name).text()).collect(toImmutableSet());
  }
}
