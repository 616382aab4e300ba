package dev.perlcustoms.evolve.convert;

import static com.google.common.collect.ImmutableMap.toImmutableMap;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Tag;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The names and tags that a module offers, whichever exporter serves them. */
record Menu(
    ImmutableSet<String> defaults,
    ImmutableSet<String> optional,
    ImmutableMap<String, ImmutableSet<String>> tags) {

  /** Exporter's name for the defaults, which is no tag of the module's own. */
  static final String DEFAULT = "DEFAULT";

  static Menu of(ModuleInterface module) {
    return new Menu(
        names(module, Export::byDefault),
        names(module, export -> !export.byDefault()),
        module.tags().stream()
            .filter(tag -> !tag.name().equals(DEFAULT))
            .collect(toImmutableMap(Tag::name, tag -> plain(tag.members().texts()))));
  }

  /** What a package's lists say, though no exporter reads them. */
  static Menu ofLists(Subject subject) {
    ImmutableSet<String> defaults = plain(subject.array("EXPORT"));
    return new Menu(
        defaults,
        Sets.difference(plain(subject.array("EXPORT_OK")), defaults).immutableCopy(),
        subject.file().symbols().lists(subject.name(), "EXPORT_TAGS").entrySet().stream()
            .collect(
                toImmutableMap(tag -> tag.getKey().text(), tag -> plain(tag.getValue().texts()))));
  }

  private static ImmutableSet<String> names(ModuleInterface module, Predicate<Export> wanted) {
    return module.exports().stream().filter(wanted).map(Export::name).collect(toImmutableSet());
  }

  private static ImmutableSet<String> plain(List<String> names) {
    return names.stream().map(name -> SymbolName.of(name).text()).collect(toImmutableSet());
  }

  ImmutableSet<String> names() {
    return Sets.union(defaults, optional).immutableCopy();
  }

  /** This menu with every name on request only. */
  Menu withoutDefaults() {
    Map<String, ImmutableSet<String>> kept =
        Maps.filterEntries(
            tags, tag -> !(tag.getKey().equals("default") && tag.getValue().equals(defaults)));
    return new Menu(ImmutableSet.of(), names(), ImmutableMap.copyOf(kept));
  }

  /** How a user of this menu would be let down by another, if at all. */
  Optional<String> lossIn(Menu other) {
    Set<String> lost = Sets.difference(names(), other.names());
    if (!lost.isEmpty()) {
      return Optional.of("no longer export " + Remarks.some(lost));
    }
    Set<String> moved = Sets.symmetricDifference(defaults, other.defaults);
    if (!moved.isEmpty()) {
      return Optional.of("have other defaults, as to " + Remarks.some(moved));
    }
    return tags.keySet().stream()
        .filter(
            tag -> !Objects.equals(tags.get(tag), other.tags.getOrDefault(tag, ImmutableSet.of())))
        .findFirst()
        .map(tag -> "have other names under :" + tag);
  }
}
