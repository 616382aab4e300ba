package dev.perlcustoms.evolve.diff;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Sets;
import dev.perlcustoms.evolve.VaVersion;
import dev.perlcustoms.evolve.diff.Difference.Impact;
import dev.perlcustoms.evolve.diff.Difference.Kind;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.SymbolName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compares one module of two releases. */
final class ModuleDiff {
  private final Release.Member before;
  private final Release.Member after;

  private ModuleDiff(Release.Member before, Release.Member after) {
    this.before = before;
    this.after = after;
  }

  static List<Difference> of(Release.Member before, Release.Member after) {
    return new ModuleDiff(before, after).all();
  }

  private List<Difference> all() {
    ModuleInterface was = before.offered();
    ModuleInterface now = after.offered();
    List<Difference> general = between(Offering.of(was), Offering.of(now));
    List<Difference> all = new ArrayList<>(general);
    Set<String> exported =
        was.exports().stream()
            .flatMap(
                export ->
                    Stream.concat(
                        Stream.of(export.name()),
                        export.versions().values().stream().map(Definition::name)))
            .collect(toImmutableSet());
    all.addAll(before.subs().differences(after.subs(), exported::contains));
    SortedSet<VaVersion> oldSteps = Offering.versions(was);
    for (VaVersion version : new TreeSet<>(Sets.union(oldSteps, Offering.versions(now)))) {
      if (was.version() != null
          && version.compareTo(VaVersion.of(was.version())) > 0
          && !oldSteps.contains(version)) {
        // The old release refused this version, so nobody relies on what it means.
        all.add(
            new Difference(
                Kind.VERSION_ADDED,
                Impact.COMPATIBLE,
                null,
                version,
                "this version of the interface is new"));
      } else {
        between(Offering.of(was, version), Offering.of(now, version)).stream()
            .filter(difference -> !general.contains(difference))
            .forEach(difference -> all.add(difference.at(version)));
      }
    }
    if (was.exporter() != null
        && now.exporter() != null
        && !was.exporter().equals(now.exporter())) {
      all.add(
          new Difference(
              Kind.EXPORTER_CHANGED,
              Impact.UNKNOWN,
              null,
              "its exporter changed from %s to %s, which may read a use line differently"
                  .formatted(was.exporter(), now.exporter())));
    }
    String doubt = now.complete() ? was.reason() : now.reason();
    if (doubt != null && !(all.isEmpty() && before.file().text().equals(after.file().text()))) {
      all.add(
          new Difference(
              Kind.NOT_FULLY_KNOWN,
              Impact.UNKNOWN,
              null,
              "the %s interface is not fully known, because %s"
                  .formatted(now.complete() ? "old" : "new", doubt)));
    }
    return all;
  }

  private List<Difference> between(Offering was, Offering now) {
    List<Difference> found = new ArrayList<>();
    was.names()
        .forEach(
            (name, definition) -> {
              Optional<Definition> current = now.names().get(name);
              if (current == null) {
                found.add(loss(Kind.NAME_REMOVED, name, name + " is no longer exported"));
                return;
              }
              if (was.defaults().contains(name) && !now.defaults().contains(name)) {
                found.add(
                    loss(Kind.LEFT_DEFAULTS, name, name + " is no longer exported by default"));
              }
              if (definition.isPresent() && current.isPresent()) {
                found.addAll(Calling.differences(name, definition.get(), current.get()));
              } else if (definition.isPresent()
                  && SymbolName.of(name).sigil() == '&'
                  && !after.open()
                  && isClassic()) {
                found.add(
                    loss(
                        Kind.NAME_UNDEFINED,
                        name,
                        name + " is still exported, but no longer defined"));
              }
            });
    for (String name : now.names().keySet()) {
      if (now.defaults().contains(name) && !was.defaults().contains(name)) {
        found.add(
            gain(
                Kind.NEW_DEFAULT,
                name,
                name + " is a new default, and may clash with a user's own"));
      } else if (!was.names().containsKey(name)) {
        found.add(gain(Kind.NAME_ADDED, name, name + " is a new export"));
      }
    }
    compareTags(was, now, found);
    return found;
  }

  /** Other exporters make subs on request, which no definition shows. */
  private boolean isClassic() {
    return "Exporter".equals(after.offered().exporter());
  }

  private void compareTags(Offering was, Offering now, List<Difference> found) {
    was.tags()
        .forEach(
            (tag, members) -> {
              Set<String> current = now.tags().get(tag);
              if (current == null) {
                found.add(loss(Kind.TAG_REMOVED, ":" + tag, "the tag :" + tag + " is gone"));
                return;
              }
              // A name that came or went altogether has been reported.
              Sets.difference(members, current).stream()
                  .filter(now.names()::containsKey)
                  .forEach(
                      name ->
                          found.add(loss(Kind.LEFT_TAG, name, name + " is no longer in :" + tag)));
              Sets.difference(current, members).stream()
                  .filter(was.names()::containsKey)
                  .forEach(
                      name -> found.add(gain(Kind.JOINED_TAG, name, name + " is now in :" + tag)));
            });
    Sets.difference(now.tags().keySet(), was.tags().keySet())
        .forEach(tag -> found.add(gain(Kind.TAG_ADDED, ":" + tag, "the tag :" + tag + " is new")));
  }

  private Difference loss(Kind kind, String name, String message) {
    return after.offered().complete()
        ? new Difference(kind, Impact.BREAKING, name, message)
        : new Difference(
            Kind.NOT_FULLY_KNOWN, Impact.UNKNOWN, name, "cannot tell whether " + message);
  }

  private Difference gain(Kind kind, String name, String message) {
    return new Difference(
        kind,
        Impact.COMPATIBLE,
        name,
        before.offered().complete() ? message : "it seems that " + message);
  }
}
