package dev.perlcustoms.manifest;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects what a file declares. */
final class ManifestBuilder {
  private static final int MOST_REQUIREMENTS = 5_000;
  private static final Pattern NAME = Pattern.compile("\\w++(?:::\\w++){0,20}+");

  private final Manifest.Kind kind;
  private final SourceFile file;
  private final Set<Requirement> requirements = new LinkedHashSet<>();
  private final Supplier<Map<String, Span>> names = Suppliers.memoize(this::findNames);
  private @Nullable String minimumPerl;
  private boolean automatic;
  private Manifest.@Nullable Fault fault;

  ManifestBuilder(Manifest.Kind kind, SourceFile file) {
    this.kind = kind;
    this.file = file;
  }

  SourceFile file() {
    return file;
  }

  /**
   * Adds a requirement; one on {@code perl} sets the oldest perl.
   *
   * @param range null if unknown
   * @param span null if the reader cannot tell where the name stands
   */
  void add(
      String module, @Nullable String range, Phase phase, boolean optional, @Nullable Span span) {
    String minimum = range == null ? null : VersionNumbers.minimumOf(range);
    if (module.equals("perl")) {
      if (minimum != null && !optional && phase != Phase.DEVELOP && phase != Phase.TEST) {
        needPerl(minimum);
      }
    } else if (requirements.size() >= MOST_REQUIREMENTS) {
      fail(
          placeOf(module),
          "it declares more than " + MOST_REQUIREMENTS + " modules",
          /* computed= */ true);
    } else if (ModuleName.isValid(module)) {
      requirements.add(
          new Requirement(module, minimum, phase, optional, span != null ? span : placeOf(module)));
    }
  }

  void needPerl(String written) {
    VersionNumbers.ofPerl(written)
        .ifPresent(
            perl ->
                minimumPerl = minimumPerl == null ? perl : VersionNumbers.newer(minimumPerl, perl));
  }

  void markAutomatic() {
    automatic = true;
  }

  /** Notes a fault. One that leaves less certain replaces an earlier one. */
  void fail(Span span, String reason, boolean computed) {
    if (fault == null || (computed && !fault.computed())) {
      boolean here = span.file().path().equals(file.path());
      fault = new Manifest.Fault(lineAt(here ? span.start() : 0), reason, computed);
    }
  }

  /** Notes a syntax error, on a line that is counted from 0. */
  void failOnLine(int line, String reason) {
    fail(lineAt(file.lines().offset(line, 0)), reason, /* computed= */ false);
  }

  /** Where a name first stands. The parsers of data files keep no places. */
  Span placeOf(String name) {
    return requireNonNullElse(names.get().get(name), file.span(0, 0));
  }

  private Map<String, Span> findNames() {
    Map<String, Span> places = new HashMap<>();
    NAME.matcher(file.text())
        .results()
        .forEach(name -> places.putIfAbsent(name.group(), file.span(name.start(), name.end())));
    return places;
  }

  private Span lineAt(int offset) {
    return file.span(offset, Math.max(offset, file.lines().end(file.lines().lineOf(offset))));
  }

  Manifest build() {
    return new Manifest(
        kind, file, ImmutableList.copyOf(requirements), minimumPerl, automatic, fault);
  }
}
