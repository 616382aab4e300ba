package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.Host;
import dev.perlcustoms.eval.Model;
import dev.perlcustoms.eval.Platform;
import dev.perlcustoms.eval.SearchPath;
import dev.perlcustoms.eval.Unit;
import dev.perlcustoms.exporter.Models;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A snapshot that keeps whatever earlier ones worked out and is still true. */
final class CachingSnapshot implements Snapshot {
  private final Settings settings;
  private final PerlInstallation perl;
  private final Units.Store store;
  private final FileView files;
  private final ModuleNames moduleNames;
  private final Projects projects;
  private final Units units;
  private final @Nullable Trace trace;

  CachingSnapshot(Settings settings) {
    this(
        settings,
        PerlInstallation.ask(settings.perl()),
        new Units.Store(),
        new FileView(),
        new ModuleNames());
  }

  private CachingSnapshot(
      Settings settings,
      PerlInstallation perl,
      Units.Store store,
      FileView files,
      ModuleNames moduleNames) {
    this.settings = settings;
    this.perl = perl;
    this.store = store;
    this.files = files;
    this.moduleNames = moduleNames;
    this.trace = null;
    this.projects = new Projects(settings, perl, files);
    boolean asked = perl.whyMissing() == null;
    Platform platform =
        new Platform(
            perl.version(),
            perl.architecture(),
            perl.os(),
            asked || !settings.systemInc(),
            asked && settings.systemInc());
    this.units = new Units(store, files, platform, settings.stubPaths());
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

  private Snapshot with(FileView changed, ModuleNames names) {
    return changed == files && names == moduleNames
        ? this
        : new CachingSnapshot(settings, perl, store, changed, names);
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Optional<String> whyNoPerl() {
    return Optional.ofNullable(perl.whyMissing());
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
    return now == files ? this : with(now, new ModuleNames());
  }

  @Override
  public SourceFile source(Path file) {
    if (trace != null) {
      trace.add(file);
    }
    Host.Lookup contents = files.entry(file).contents();
    if (contents.file() == null) {
      throw new UnreadableFileException(String.valueOf(contents.unreadable()));
    }
    return contents.file();
  }

  @Override
  public FileAnalysis analyze(Path file) {
    return unit(projects.request(source(file))).analysis.get();
  }

  @Override
  public Path projectRoot(Path path) {
    return projects.searchPath(path).root();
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
    Host.Lookup found = find(module, searchPath);
    Model model = Models.of(module);
    if (found.file() == null && (model == null || model.needsSource())) {
      return Optional.empty();
    }
    Path file = found.file() == null ? null : found.file().path();
    Unit.Role role =
        found.stub() ? Unit.Role.STUB : model != null ? Unit.Role.MODEL : Unit.Role.SOURCE;
    Path root =
        settings.roots().isEmpty()
            ? Path.of("").toAbsolutePath()
            : projectRoot(settings.roots().get(0));
    Unit.Request request =
        new Unit.Request(
            keyOf(module),
            file,
            role,
            new SearchPath(ImmutableList.copyOf(searchPath), null, root));
    return Optional.of(unit(request).inspection.get().interfaceOf(module));
  }

  @Override
  public ImmutableList<String> moduleNames(List<Path> searchPath) {
    return moduleNames.on(Iterables.concat(settings.stubPaths(), searchPath), files.editedFiles());
  }

  private static String keyOf(String module) {
    return module.replace("::", "/") + ".pm";
  }

  @Override
  public Snapshot tracedBy(Trace newTrace) {
    return new CachingSnapshot(this, newTrace);
  }

  @Override
  public long fingerprint(Path path) {
    return files.entry(path).fingerprint();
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
            perl.folders(),
            perl.version() + " " + perl.architecture() + " " + perl.os(),
            PerlInstallation.fromEnvironment())
        .toString();
  }

  private Host.Lookup find(String module, List<Path> searchPath) {
    RecordingHost host = new RecordingHost(units);
    Host.Lookup found = host.find(keyOf(module), searchPath);
    if (trace != null) {
      trace.add(host.evidence());
    }
    return found;
  }

  private Units.Evaluated unit(Unit.Request request) {
    Units.Evaluated unit = units.get(request, null);
    if (trace != null) {
      trace.add(unit);
    }
    return unit;
  }
}
