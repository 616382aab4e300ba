package dev.perlcustoms.workspace;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.load.Unit;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A snapshot that keeps whatever earlier ones worked out and is still true. */
final class CachingSnapshot implements Snapshot {
  private final Settings settings;
  private final Supplier<PerlInstallation> perl;
  private final Units.Store store;
  private final FileView files;
  private final ModuleListing moduleNames;

  private final SearchPaths projects;

  /** Made on first use, so that files can be listed and read while perl is being asked. */
  private final Supplier<Units> units;

  private final @Nullable Trace trace;

  CachingSnapshot(Settings settings) {
    this(settings, new FileView(settings.roots()));
  }

  private CachingSnapshot(Settings settings, FileView files) {
    this(
        settings,
        PerlInstallation.askAside(() -> PerlProgram.find(settings.perl(), files, System.getenv())),
        new Units.Store(),
        files,
        new ModuleListing());
  }

  private CachingSnapshot(
      Settings settings,
      Supplier<PerlInstallation> perl,
      Units.Store store,
      FileView files,
      ModuleListing moduleNames) {
    this.settings = settings;
    this.perl = perl;
    this.store = store;
    this.files = files;
    this.moduleNames = moduleNames;
    this.trace = null;

    this.projects = new SearchPaths(settings, perl, files);
    this.units =
        Suppliers.memoize(
            () -> new Units(store, files, perl.get().platform(settings), settings.stubPaths()));
  }

  private CachingSnapshot(CachingSnapshot original, Trace trace) {
    this.settings = original.settings;
    this.perl = original.perl;
    this.store = original.store;
    this.files = original.files;
    this.moduleNames = original.moduleNames;

    this.projects = original.projects;
    this.units = original.units;
    this.trace = trace;
  }

  private Snapshot with(FileView changed, ModuleListing names) {
    if (changed == files && names == moduleNames) {
      return this;
    }
    CachingSnapshot next = new CachingSnapshot(settings, perl, store, changed, names);
    // The store takes the units that were made last for the newest, so they are made in order.
    Units unused = units.get();
    unused = next.units.get();
    return next;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Snapshot withSettings(Settings other) {
    return other.roots().equals(settings.roots()) && Objects.equals(other.perl(), settings.perl())
        ? new CachingSnapshot(other, perl, new Units.Store(), files, moduleNames)
        : new CachingSnapshot(other);
  }

  @Override
  public Optional<String> perlVersion() {
    return Optional.ofNullable(units.get().platform.version());
  }

  @Override
  public Path identity(Path path) {
    return files.identity(path);
  }

  @Override
  public Optional<String> whyNoPerl() {
    return Optional.ofNullable(perl.get().whyMissing());
  }

  @Override
  public Snapshot withText(Path file, String text) {
    return with(files.withText(file, text), moduleNames);
  }

  @Override
  public Snapshot withoutText(Path file) {
    return with(files.withoutText(file), moduleNames);
  }

  @Override
  public Snapshot withChanges(Collection<Path> paths) {
    return with(files.withChanges(paths), moduleNames.withChanges(paths));
  }

  @Override
  public Snapshot refreshed() {
    FileView now = files.refreshed();

    return now == files ? this : with(now, new ModuleListing());
  }

  @Override
  public SourceFile source(Path file) {
    if (trace != null) {
      trace.addText(file);
    }
    return read(file);
  }

  private SourceFile read(Path file) {
    Lookup contents = files.entry(file).contents();
    if (contents.file() == null) {
      throw new UnreadableFileException(String.valueOf(contents.unreadable()));
    }
    return contents.file();
  }

  @Override
  public FileAnalysis analyze(Path file) {
    if (trace != null) {
      trace.add(file);
    }
    SourceFile source = read(file);
    return unit(UnitRequests.ofFile(source, projects.searchPath(source))).analysis.get();
  }

  @Override
  public Path projectRoot(Path path) {
    return projects.projectRoot(path);
  }

  @Override
  public ImmutableList<Path> searchPath(Path path) {
    return projects.searchPath(path).folders();
  }

  @Override
  public Optional<Path> locate(String module, List<Path> searchPath) {
    return Optional.ofNullable(find(module, searchPath).file()).map(SourceFile::path);
  }

  @Override
  public Optional<ModuleInterface> interfaceOf(String module, List<Path> searchPath) {
    Path root = projectRoot(files.base());
    return UnitRequests.ofModule(
            module,
            find(module, searchPath),
            new SearchPath(ImmutableList.copyOf(searchPath), null, root))
        .map(request -> unit(request).inspection.get().interfaceOf(module));
  }

  @Override
  public ImmutableList<String> moduleNames(List<Path> searchPath) {
    return moduleNames.on(Iterables.concat(settings.stubPaths(), searchPath), files.editedFiles());
  }

  @Override
  public Snapshot tracedBy(Trace newTrace) {
    return new CachingSnapshot(this, newTrace);
  }

  @Override
  public long fingerprint(Path path) {
    if (SubBodies.standsForBodies(path)) {
      return 0;
    }
    return path.endsWith(SearchPaths.PROBE)
        ? projects.fingerprint(path.resolveSibling(""))
        : files.entry(path).fingerprint();
  }

  @Override
  public Set<Path> layout() {
    return projects.layout();
  }

  @Override
  public String environment() {
    return List.of(
            settings.roots(),
            settings.includePaths(),
            settings.stubPaths(),
            settings.systemInc(),
            units.get().platform,
            perl.get().folders(),
            perl.get().environment())
        .toString();
  }

  @Override
  public Manifests manifests(Path root) {
    RecordingHost host = new RecordingHost(units.get());
    Manifests manifests = host.manifests(root);
    if (trace != null) {
      trace.add(host.evidence());
    }
    return manifests;
  }

  private Lookup find(String module, List<Path> searchPath) {
    RecordingHost host = new RecordingHost(units.get());
    Lookup found = host.find(ModuleName.of(module).key(), searchPath);
    if (trace != null) {
      trace.add(host.evidence());
    }
    return found;
  }

  private Units.Evaluated unit(Unit.Request request) {
    Units.Evaluated unit = units.get().get(request, null);
    if (trace != null) {
      trace.add(unit);
    }
    return unit;
  }
}
