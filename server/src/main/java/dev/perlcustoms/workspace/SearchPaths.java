package dev.perlcustoms.workspace;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.cache.Checksums;
import dev.perlcustoms.workspace.layout.IncludeSwitches;
import dev.perlcustoms.workspace.layout.Libraries;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Says where each file looks for modules, before its own {@code use lib}. Thread-safe. */
final class SearchPaths {
  /** The last part of a path that stands for "the search paths of the files in the rest of it". */
  static final String PROBE = "search paths in";

  private static final String TOO_MANY =
      "the repository has more library folders than are searched";

  private final Settings settings;
  private final Supplier<PerlInstallation> perl;
  private final FileView files;
  private final Libraries none = Libraries.none();

  private final ConcurrentMap<Path, SearchPath> byFolder = new ConcurrentHashMap<>();
  private final ConcurrentMap<List<Object>, SearchPath> byViewpoint = new ConcurrentHashMap<>();
  private final ConcurrentMap<Path, Long> fingerprints = new ConcurrentHashMap<>();
  private final ConcurrentMap<SearchPath, SearchPath> distinct = new ConcurrentHashMap<>();

  SearchPaths(Settings settings, Supplier<PerlInstallation> perl, FileView files) {
    this.settings = settings;
    this.perl = perl;
    this.files = files;
  }

  Path projectRoot(Path path) {
    return roots(folderOf(path)).project();
  }

  /** Of a folder's files, or of a file whatever it holds. */
  SearchPath searchPath(Path path) {
    Path folder = folderOf(path);
    SearchPath common = ofFolder(folder);
    return startsInTopFolder(path, roots(folder))
        ? plus(List.of(), common, List.of(common.root()))
        : common;
  }

  /** With the folders on a script's {@code #!} line, which are tried as {@code use lib}'s are. */
  SearchPath searchPath(SourceFile file) {
    Path path = file.path();
    SearchPath common = searchPath(path);
    List<String> switches =
        path.toString().endsWith(".pm") ? List.of() : IncludeSwitches.ofScript(file.text());
    if (switches.isEmpty()) {
      return common;
    }
    List<Path> first =
        switches.stream()
            .flatMap(
                folder ->
                    Stream.of(common.root(), folderOf(path)).flatMap(base -> resolve(base, folder)))
            .toList();
    return plus(first, common, List.of());
  }

  /** A {@link #PROBE} for each folder that has been asked about. */
  Set<Path> layout() {
    return files.roots().asked().stream()
        .map(folder -> folder.resolve(PROBE))
        .collect(toImmutableSet());
  }

  /** A number that changes whenever the search path of any file in a folder does. */
  long fingerprint(Path folder) {
    return fingerprints.computeIfAbsent(
        folder,
        key -> {
          ProjectRoots.Roots roots = roots(folder);
          SearchPath path = ofFolder(folder);
          boolean helpers = libraries(folder, roots).hasTestHelpers(roots.workingFolder());
          List<Object> all =
              Arrays.asList(
                  roots.project(),
                  path.root(),
                  path.folders(),
                  path.whyOpen(),
                  helpers,
                  hasInc(roots));
          return Checksums.of(all.toString());
        });
  }

  private Path folderOf(Path path) {
    Path parent = path.getParent();
    return parent == null || files.entry(path).stamp.directory() ? path : parent;
  }

  private ProjectRoots.Roots roots(Path folder) {
    return files.roots().of(folder);
  }

  private SearchPath ofFolder(Path folder) {
    return byFolder.computeIfAbsent(folder, this::find);
  }

  /** Most folders have the same path as their neighbours, so it is composed once for them all. */
  private SearchPath find(Path folder) {
    ProjectRoots.Roots roots = roots(folder);
    Libraries libraries = libraries(folder, roots);
    Path from = libraries.viewpoint(folder);
    boolean forTests = Libraries.holdsTests(folder, roots.owner());
    return byViewpoint.computeIfAbsent(
        List.of(roots.project(), roots.workingFolder(), libraries, from, forTests),
        key -> intern(compose(roots, libraries, from, forTests)));
  }

  private SearchPath compose(
      ProjectRoots.Roots roots, Libraries libraries, Path from, boolean forTests) {
    Path root = roots.owner();
    Path working = roots.workingFolder();
    List<Path> conventional =
        Stream.of(root.resolve("lib"), root.resolve("t/lib")).filter(files::hasFolder).toList();
    Libraries.Order inferred = libraries.order(from, forTests, root, conventional);

    Set<Path> folders = new LinkedHashSet<>();
    settings.includePaths().forEach(folder -> addWithArchitecture(folder, folders));
    if (settings.systemInc()) {
      perl.get().environment().switches().forEach(folder -> addWritten(working, folder, folders));
    }
    if (forTests) {
      IncludeSwitches.ofProve(text(working.resolve(".proverc")))
          .forEach(folder -> addWritten(working, folder, folders));
    }
    inferred.first().forEach(folder -> addInferred(folder, folders));
    addInstalled(working.resolve("local/lib/perl5"), folders);
    addInstalled(root.resolve("local/lib/perl5"), folders);
    if (settings.systemInc()) {
      perl.get().environment().folders().forEach(folder -> addWithArchitecture(folder, folders));
      perl.get().folders().stream().filter(files::hasFolder).forEach(folders::add);
    }
    inferred.last().forEach(folder -> addInferred(folder, folders));
    return new SearchPath(
        ImmutableList.copyOf(folders), inferred.complete() ? null : TOO_MANY, working);
  }

  private Libraries libraries(Path from, ProjectRoots.Roots roots) {
    Path top = roots.repository();
    // An installed module that the editor has opened belongs to no project.
    if (top == null || perl.get().folders().stream().anyMatch(from::startsWith)) {
      return none;
    }

    return files.libraries(top);
  }

  /** Prove and the CPAN clients put {@code .} at the end of {@code @INC}, as old perls did. */
  private boolean startsInTopFolder(Path file, ProjectRoots.Roots roots) {
    if (file.toString().endsWith(".t")) {
      return libraries(file, roots).hasTestHelpers(roots.workingFolder());
    }
    return (file.endsWith("Makefile.PL") || file.endsWith("Build.PL")) && hasInc(roots);
  }

  private boolean hasInc(ProjectRoots.Roots roots) {
    return files.hasFolder(roots.workingFolder().resolve("inc"));
  }

  private SearchPath plus(List<Path> first, SearchPath common, List<Path> last) {
    ImmutableSet<Path> folders =
        ImmutableSet.<Path>builder().addAll(first).addAll(common.folders()).addAll(last).build();
    return intern(new SearchPath(folders.asList(), common.whyOpen(), common.root()));
  }

  /** Equal paths are one object, which makes them quick to compare. */
  private SearchPath intern(SearchPath path) {
    return distinct.computeIfAbsent(path, unused -> path);
  }

  private void addInferred(Path folder, Set<Path> folders) {
    if (settings.stubPaths().stream().noneMatch(folder::startsWith)) {
      if (folder.endsWith("lib")) {
        addWithArchitecture(folder, folders);
      }
      folders.add(folder);
    }
  }

  private void addWritten(Path base, String written, Set<Path> folders) {
    resolve(base, written)
        .filter(files::hasFolder)
        .forEach(folder -> addWithArchitecture(folder, folders));
  }

  private static Stream<Path> resolve(Path base, String written) {
    return PerlPath.resolve(base, written).map(Path::normalize).stream();
  }

  /** A tree that Carton or local::lib filled, perhaps in a container with another perl. */
  private void addInstalled(Path folder, Set<Path> folders) {
    if (files.hasFolder(folder)) {
      addWithArchitecture(folder, folders);

      files.entry(folder.resolve(Disk.ARCHITECTURES)); // So that a refresh notices a new one.
      folders.addAll(Disk.architectures(folder));
    }
  }

  private void addWithArchitecture(Path folder, Set<Path> folders) {
    String architecture = perl.get().architecture();
    String version = perl.get().version();
    if (architecture != null) {
      Stream.of(version + "/" + architecture, version, architecture)
          .map(folder::resolve)
          .filter(files::hasFolder)
          .forEach(folders::add);
    } else if (folder.endsWith("perl5")) {
      folders.addAll(Disk.architectures(folder));
    }
    folders.add(folder);
  }

  /** It is looked at through the view too, so that a refresh notices its change. */
  private String text(Path file) {
    return files.entry(file).exists() ? SmallFiles.text(file) : "";
  }
}
