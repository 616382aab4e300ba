package dev.perlcustoms.evolve.diff;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.evolve.MainPackage;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The public modules in a folder. */
public final class Release {
  private static final ImmutableSet<String> NOT_SHIPPED =
      ImmutableSet.of("t", "xt", "inc", "eg", "examples", "corpus", "share");

  /**
   * One module.
   *
   * @param open whether it may have subs that we do not see
   */
  record Member(SourceFile file, ModuleInterface offered, boolean open, PublicSubs subs) {}

  private final Path root;
  private final Snapshot snapshot;
  private final List<Path> files;
  private final Map<String, Member> modules = new TreeMap<>();

  /**
   * @param settings where to look for what the release depends on, after its own modules
   */
  public Release(Config config, Settings settings) {
    this.root = config.root();
    Path library = Files.isDirectory(root.resolve("lib")) ? root.resolve("lib") : root;
    Settings configured = config.addTo(settings);
    this.snapshot =
        Snapshot.open(
            new Settings(
                ImmutableList.of(root),
                Stream.concat(Stream.of(library), configured.includePaths().stream())
                    .collect(toImmutableList()),
                configured.stubPaths(),
                settings.systemInc(),
                settings.perl()));
    PerlFiles found = PerlFiles.under(root, config);
    this.files =
        Stream.concat(
                found.files().stream().filter(this::isPublic), found.unreadable().keySet().stream())
            .toList();
    // Should two files claim a package, the one in the library is the one that gets installed.
    files.stream()
        .sorted(Comparator.comparing(file -> !file.startsWith(library)))
        .forEach(this::read);
  }

  private boolean isPublic(Path file) {
    return file.toString().endsWith(".pm")
        && !NOT_SHIPPED.contains(root.relativize(file).getName(0).toString());
  }

  private void read(Path file) {
    FileAnalysis analysis;
    try {
      analysis = snapshot.analyze(file);
    } catch (UnreadableFileException e) {
      return; // mayHold keeps its module from counting as removed.
    }
    SymbolTable symbols = analysis.symbols();
    MainPackage.of(analysis)
        .ifPresent(
            name ->
                modules.putIfAbsent(
                    name,
                    new Member(
                        analysis.file(),
                        symbols.interfaceOf(name),
                        symbols.whyOpen(name).isPresent(),
                        PublicSubs.of(analysis, name))));
  }

  public boolean isEmpty() {
    return modules.isEmpty();
  }

  Map<String, Member> modules() {
    return modules;
  }

  /** Whether a module that is not among the {@link #modules} may be in what could not be read. */
  boolean mayHold(String module) {
    String path = ModuleName.of(module).key();
    return files.stream()
        .anyMatch(
            file ->
                Files.isDirectory(file)
                    || file.equals(root.resolve(path))
                    || file.equals(root.resolve("lib/" + path)));
  }

  /** What a {@code use} line would do with this release. */
  Optional<ImportStatement> resolve(String use) {
    Path script = root.resolve("perl-customs-trial.pl");
    return snapshot.withText(script, use).analyze(script).statements().stream().findFirst();
  }
}
