package dev.perlcustoms.project;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.FileOutline.Load;
import dev.perlcustoms.usage.KnownText;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who loads whom, among a project's files and the installed modules that they reach. It goes by
 * {@linkplain FileOutline outlines}, so it evaluates nothing, and it errs towards "may load": a
 * conditional load counts, and so does a computed one whose known part fits. Thread-safe.
 */
public final class LoadGraph {
  /** A file, a module that is not found, or all the modules that fit a computed name. */
  private static final class Node {
    final int id;
    final @Nullable Path path;
    final @Nullable String module;
    final @Nullable FileOutline outline;
    final List<Node> loads = new ArrayList<>();
    final List<Node> loaders = new ArrayList<>();

    /** All that it loads anywhere, even what others do not count on it for. */
    final List<Node> named = new ArrayList<>();

    /** Those of {@link #loads} that do not wait for a sub to be called. */
    final List<Node> loadsAtOnce = new ArrayList<>();

    /** The modules that it cannot be compiled without, and that are not found. */
    final List<String> lacks = new ArrayList<>();

    Node(int id, @Nullable Path path, @Nullable String module, @Nullable FileOutline outline) {
      this.id = id;
      this.path = path;
      this.module = module;
      this.outline = outline;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Path, Node> byPath = new HashMap<>();
  private final ListMultimap<String, Node> byModule = ArrayListMultimap.create();
  private final ListMultimap<String, Node> byPackage = ArrayListMultimap.create();
  private final ListMultimap<String, Node> byFileName = ArrayListMultimap.create();

  /** The project's own files come first among the nodes. */
  private final int ownFiles;

  private final List<Node> programs;
  private final Set<Node> loadedByPrograms = new HashSet<>();
  private final Set<KnownText> computedPaths = new HashSet<>();
  private final Map<Node, BitSet> loadersByNode = new ConcurrentHashMap<>();
  private final Map<String, BitSet> loadersByPackage = new ConcurrentHashMap<>();

  /** Every answer rests on the outlines of {@code files}, and on what {@code snapshot} is asked. */
  LoadGraph(List<SourceFile> files, Snapshot snapshot) {
    files.forEach(file -> add(file, FileOutline.moduleOf(file).orElse(null)));
    ownFiles = nodes.size();
    Map<KnownText, Node> fitting = new HashMap<>();
    for (int own = 0, next = ownFiles; own < ownFiles; own++) {
      Path file = requireNonNull(nodes.get(own).path);
      Function<String, Optional<SourceFile>> locate =
          module -> snapshot.locate(module, snapshot.searchPath(file)).map(snapshot::source);
      link(nodes.get(own), locate, fitting);
      while (next < nodes.size()) {
        link(nodes.get(next++), locate, fitting);
      }
    }
    programs = nodes.subList(0, ownFiles).stream().filter(LoadGraph::isProgram).toList();
    programs.forEach(program -> loadedByPrograms.addAll(program.loads));
  }

  private Node add(SourceFile file, @Nullable String module) {
    FileOutline outline = FileOutline.of(file);
    Node node = new Node(nodes.size(), file.path(), module, outline);
    nodes.add(node);
    byPath.put(file.path(), node);
    byFileName.put(String.valueOf(file.path().getFileName()), node);
    outline.packages().forEach(name -> byPackage.put(name, node));
    if (module != null) {
      byModule.put(module, node);
    }
    return node;
  }

  private void link(
      Node from, Function<String, Optional<SourceFile>> locate, Map<KnownText, Node> fitting) {
    for (Load load : from.outline == null ? Set.<Load>of() : from.outline.loads()) {
      KnownText name = load.name();
      boolean inSub = load.when() == FileOutline.When.CALLED;
      List<Node> targets;
      if (load.isFile()) {
        targets = from.id < ownFiles ? filesAt(name) : List.of();
      } else if (name.isComplete()) {
        String module = name.pieces().get(0);
        targets =
            from.id < ownFiles || !inSub || areKin(from.module, module)
                ? modulesNamed(module, locate)
                : List.of();
      } else {
        targets = List.of(fitting.computeIfAbsent(name, this::allThatFit));
      }
      for (Node target : targets) {
        // A library loads its own parts as it needs them, but nobody counts on it for a stranger.
        boolean counts =
            !inSub
                || from.module == null
                || target.module == null
                || areKin(from.module, target.module);
        from.named.add(target);
        if (!inSub) {
          from.loadsAtOnce.add(target);
        }
        if (load.when() == FileOutline.When.COMPILED
            && target.path == null
            && target.module != null) {
          from.lacks.add(target.module);
        }
        // A node's loads are linked in one go, so a repeat finds it last among the target's
        // loaders.
        if (counts && Iterables.getLast(target.loaders, null) != from) {
          from.loads.add(target);
          target.loaders.add(from);
        }
      }
    }
  }

  /** One node stands between, or many loaders of many plugins would make too many edges. */
  private Node allThatFit(KnownText name) {
    Node group = new Node(nodes.size(), null, null, null);
    for (Node node : nodes.subList(0, ownFiles)) {
      if (node.module != null && name.mayBe(node.module)) {
        group.loads.add(node);
        group.loadsAtOnce.add(node);
        node.loaders.add(group);
      }
    }
    nodes.add(group);
    return group;
  }

  private static boolean areKin(@Nullable String module, String other) {
    return module != null && Namespaces.areKin(module, other);
  }

  private List<Node> modulesNamed(String module, Function<String, Optional<SourceFile>> locate) {
    if (!byModule.containsKey(module)) {
      SourceFile file = locate.apply(module).orElse(null);
      Node known = file == null ? null : byPath.get(file.path());
      if (known != null) {
        byModule.put(module, known);
      } else if (file != null) {
        add(file, module);
      } else if (!byModule.putAll(module, spelling(ModuleName.of(module)))) {
        nodes.add(new Node(nodes.size(), null, module, null));
        byModule.put(module, Iterables.getLast(nodes));
      }
    }
    return byModule.get(module);
  }

  /** The project's files that a {@code use lib} could make this module, whatever they declare. */
  private List<Node> spelling(ModuleName module) {
    return ownSpelling(module).filter(node -> node.module == null).toList();
  }

  private Stream<Node> ownSpelling(ModuleName module) {
    return byFileName.get(module.lastPart() + ".pm").stream()
        .filter(
            node -> node.id < ownFiles && module.libraryOf(requireNonNull(node.path)).isPresent());
  }

  /** The working folder is unknown, so a path stands for every file whose own ends as it does. */
  private List<Node> filesAt(KnownText path) {
    String tail = path.pieces().get(path.pieces().size() - 1);
    if (!path.isComplete() && !tail.contains("/")) {
      computedPaths.add(path.fileName());
      return List.of();
    }
    return byFileName.get(tail.substring(tail.lastIndexOf('/') + 1));
  }

  /** Whether loading a file may, at any remove, load one that declares a package. */
  public boolean loads(Path file, String packageName) {
    Node node = byPath.get(file);
    return node != null && loadersOfPackage(packageName).get(node.id);
  }

  private BitSet loadersOfPackage(String name) {
    return loadersByPackage.computeIfAbsent(
        name,
        key ->
            closure(
                ImmutableList.copyOf(Iterables.concat(byModule.get(name), byPackage.get(name))),
                node -> node.loaders));
  }

  /** The project's files that load this one themselves. */
  public ImmutableList<Path> directLoadersOf(Path file) {
    Node node = byPath.get(file);
    return node == null
        ? ImmutableList.of()
        : paths(node.loaders.stream().filter(loader -> loader.id < ownFiles));
  }

  /** The project's other files that load this one, at any remove. */
  public ImmutableList<Path> loadersOf(Path file) {
    return paths(around(file, node -> node.loaders).filter(node -> node.id < ownFiles));
  }

  /** The other files that this one loads, at any remove, installed ones too. */
  public ImmutableList<Path> loadedBy(Path file) {
    return paths(around(file, node -> node.loads));
  }

  /** Tells these files, and all that they load at any remove. */
  public Predicate<Path> loadedWith(Collection<Path> files) {
    BitSet reached =
        closure(
            files.stream().map(byPath::get).filter(Objects::nonNull).toList(), node -> node.loads);
    return file ->
        byPath.containsKey(file) ? reached.get(byPath.get(file).id) : files.contains(file);
  }

  /** Whether a file loads a package by what it says itself, with no sub of another to be called. */
  public boolean loadsAtOnce(Path file, String packageName) {
    return atOnce(file)
        .anyMatch(
            node ->
                packageName.equals(node.module)
                    || (node.outline != null && node.outline.packages().contains(packageName)));
  }

  /** The modules that a file needs at any remove, but that are not found. */
  public ImmutableList<String> absentBelow(Path file) {
    return atOnce(file).flatMap(node -> node.lacks.stream()).distinct().collect(toImmutableList());
  }

  private Stream<Node> atOnce(Path file) {
    Node start = byPath.get(file);
    return start == null
        ? Stream.empty()
        : closure(List.of(start), node -> node.id == start.id ? node.named : node.loadsAtOnce)
            .stream()
            .mapToObj(nodes::get);
  }

  /** Whether a file loads another, at any remove. */
  public boolean loads(Path loader, Path loaded) {
    Node from = byPath.get(loader);
    Node to = byPath.get(loaded);
    return from != null && to != null && from != to && loadersOf(to).get(from.id);
  }

  private BitSet loadersOf(Node node) {
    return loadersByNode.computeIfAbsent(node, key -> closure(List.of(node), each -> each.loaders));
  }

  /** Whether some file of the project loads both of two others. */
  public boolean areLoadedTogether(Path one, Path other) {
    Node a = byPath.get(one);
    Node b = byPath.get(other);
    if (a == null || b == null) {
      return false;
    }
    BitSet both = loadersOf(a).get(0, ownFiles);
    both.and(loadersOf(b));
    both.clear(a.id);
    both.clear(b.id);
    return !both.isEmpty();
  }

  /** Whether any other file of the project loads this one, at any remove. */
  public boolean isLoaded(Path file) {
    return areLoadedTogether(file, file);
  }

  /** Whether any program loads a package. */
  public boolean isLoadedByAProgram(String packageName) {
    BitSet loaders = loadersOfPackage(packageName);
    return programs.stream().anyMatch(program -> loaders.get(program.id));
  }

  /** The project's programs and tests: files that are no module, and that nothing loads. */
  public ImmutableList<Path> programs() {
    return paths(programs.stream());
  }

  /** Whether some program loads a module that is kin to a package. */
  public boolean isFamilyOfAProgram(String packageName) {
    return loadedByPrograms.stream().anyMatch(node -> areKin(node.module, packageName));
  }

  public boolean isProgram(Path file) {
    Node node = byPath.get(file);
    return node != null && isProgram(node);
  }

  private static boolean isProgram(Node node) {
    String path = String.valueOf(node.path);
    // A file that loads nothing is data, and no program.
    return node.loaders.isEmpty()
        && node.outline != null
        && (node.outline.hasShebang() || !node.outline.loads().isEmpty())
        && !path.endsWith(".pm")
        && (node.outline.startsInMain() || node.outline.hasShebang() || !path.endsWith(".pl"));
  }

  /** Whether a {@code do} or {@code require} of a computed path may mean this file. */
  public boolean mayBeLoadedByComputedPath(Path file) {
    String name = String.valueOf(file.getFileName());
    return computedPaths.stream().anyMatch(path -> path.mayBe(name));
  }

  /** Whether what seems a program has no {@code #!} line, and may be the part of another. */
  public boolean mayBeRunByAnother(Path program) {
    Node node = byPath.get(program);
    return node != null
        && node.outline != null
        && !node.outline.hasShebang()
        && !program.toString().endsWith(".t")
        && mayBeLoadedByComputedPath(program);
  }

  /** The project's files whose paths spell a module. */
  public ImmutableList<Path> filesSpelling(ModuleName module) {
    return paths(ownSpelling(module));
  }

  public boolean hasFileNamed(String fileName) {
    return byFileName.containsKey(fileName);
  }

  /** Whether any file declares, or tries to load, a package of this name. */
  public boolean knows(String packageName) {
    return byPackage.containsKey(packageName) || byModule.containsKey(packageName);
  }

  /** The names of all packages that are declared, and of all modules that are loaded. */
  public Set<String> names() {
    return Sets.union(byPackage.keySet(), byModule.keySet());
  }

  /** The declared packages in a namespace, at any depth. */
  public Stream<String> declaredUnder(String namespace) {
    String prefix = namespace + "::";
    return byPackage.keySet().stream().filter(name -> name.startsWith(prefix));
  }

  /** The files that declare a package. */
  public ImmutableList<Path> declaring(String packageName) {
    return paths(byPackage.get(packageName).stream());
  }

  private Stream<Node> around(Path file, Function<Node, List<Node>> neighbours) {
    Node start = byPath.get(file);
    return start == null
        ? Stream.empty()
        : closure(List.of(start), neighbours).stream()
            .filter(id -> id != start.id)
            .mapToObj(nodes::get);
  }

  private static BitSet closure(List<Node> starts, Function<Node, List<Node>> neighbours) {
    BitSet reached = new BitSet();
    List<Node> queue = new ArrayList<>(starts);
    starts.forEach(start -> reached.set(start.id));
    for (int at = 0; at < queue.size(); at++) {
      for (Node next : neighbours.apply(queue.get(at))) {
        if (!reached.get(next.id)) {
          reached.set(next.id);
          queue.add(next);
        }
      }
    }
    return reached;
  }

  private static ImmutableList<Path> paths(Stream<Node> some) {
    return some.map(node -> node.path).filter(Objects::nonNull).collect(toImmutableList());
  }
}
