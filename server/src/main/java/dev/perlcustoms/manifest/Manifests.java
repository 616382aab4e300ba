package dev.perlcustoms.manifest;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.manifest.Manifest.Fault;
import dev.perlcustoms.manifest.Manifest.Kind;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** All that the manifests in a project's root declare. Immutable. */
public final class Manifests {
  private static final int MOST_CHARS = 1 << 20;

  /** A result, and each file that it rests on. */
  private record Reading(Manifests manifests, Map<Path, Lookup> seen) {
    boolean holdsFor(Function<Path, Lookup> files) {
      return seen.entrySet().stream()
          .allMatch(file -> files.apply(file.getKey()).equals(file.getValue()));
    }
  }

  private static final Cache<Path, Reading> LATEST =
      CacheBuilder.newBuilder().maximumSize(256).softValues().build();

  private final ImmutableList<Manifest> all;
  private final ImmutableListMultimap<String, Requirement> byModule;

  private Manifests(ImmutableList<Manifest> all) {
    this.all = all;
    this.byModule =
        Multimaps.index(
            all.stream().flatMap(manifest -> manifest.requirements().stream()).iterator(),
            Requirement::module);
  }

  /**
   * Reads them, or takes an earlier result while its files are the same. Either way {@code files}
   * is asked for every path that the result rests on.
   */
  public static Manifests read(Path root, Function<Path, Lookup> files) {
    Reading latest = LATEST.getIfPresent(root);
    if (latest == null || !latest.holdsFor(files)) {
      latest =
          LATEST
              .asMap()
              .compute(
                  root,
                  (unused, other) ->
                      other != null && other.holdsFor(files) ? other : readAnew(root, files));
    }
    return requireNonNull(latest).manifests();
  }

  private static Reading readAnew(Path root, Function<Path, Lookup> files) {
    Map<Path, Lookup> seen = new HashMap<>();
    Function<Path, Lookup> noting = path -> seen.computeIfAbsent(path, files);
    ImmutableList<Manifest> all =
        Stream.of(Kind.values())
            .filter(kind -> !noting.apply(kind.in(root)).equals(Lookup.MISSING))
            .map(kind -> read(kind, root, noting))
            .collect(toImmutableList());
    return new Reading(new Manifests(all), seen);
  }

  private static Manifest read(Kind kind, Path root, Function<Path, Lookup> files) {
    Lookup found = files.apply(kind.in(root));
    SourceFile file = requireNonNullElse(found.file(), SourceFile.of(kind.in(root), ""));
    ManifestBuilder manifest = new ManifestBuilder(kind, file);
    if (found.file() == null || file.text().length() > MOST_CHARS) {
      manifest.fail(
          file.span(0, 0),
          requireNonNullElse(found.unreadable(), "it is larger than 1 MB"),
          /* computed= */ true);
      return manifest.build();
    }
    switch (kind) {
      case CPANFILE -> new PerlManifest(manifest, root, files).readCpanfile();
      case BUILD_PL, MAKEFILE_PL -> new PerlManifest(manifest, root, files).readBuildScript();
      case DIST_INI -> DistIni.read(manifest, files.apply(Kind.CPANFILE.in(root)).file() != null);
      case META_JSON -> MetaFiles.readJson(manifest);
      case META_YML -> MetaFiles.readYaml(manifest);
    }
    return manifest.build();
  }

  /** The most trusted first. */
  public ImmutableList<Manifest> all() {
    return all;
  }

  public Optional<Manifest> ofKind(Kind kind) {
    return all.stream().filter(manifest -> manifest.kind() == kind).findFirst();
  }

  /** By module, in the order of the manifests and their lines. */
  public ImmutableListMultimap<String, Requirement> requirements() {
    return byModule;
  }

  /** The oldest perl that the project supports, such as {@code 5.10.1}. */
  public Optional<String> minimumPerl() {
    return all.stream()
        .flatMap(manifest -> Stream.ofNullable(manifest.minimumPerl()))
        .reduce(VersionNumbers::newer);
  }

  /** Whether a tool declares whatever the code uses. */
  public boolean areAutomatic() {
    return all.stream().anyMatch(Manifest::automatic);
  }

  /**
   * What could not be read. A script that computes its list is passed over if another manifest has
   * one, since that is then what the script reads, or what it wrote.
   */
  public ImmutableList<Fault> faults() {
    boolean listed =
        all.stream()
            .anyMatch(
                manifest ->
                    manifest.fault() == null
                        && (manifest.automatic()
                            || manifest.requirements().stream()
                                .anyMatch(each -> each.phase() != Phase.CONFIGURE)));
    return all.stream()
        .filter(
            manifest ->
                !(listed
                    && isScript(manifest.kind())
                    && manifest.fault() != null
                    && manifest.fault().computed()))
        .flatMap(manifest -> Stream.ofNullable(manifest.fault()))
        .collect(toImmutableList());
  }

  /** Whether a part that could not be read may declare a module. */
  public boolean mayHide(String module) {
    return faults().stream()
        .anyMatch(fault -> fault.computed() || Words.occursIn(module, fault.span().file().text()));
  }

  private static boolean isScript(Kind kind) {
    return kind == Kind.MAKEFILE_PL || kind == Kind.BUILD_PL;
  }
}
