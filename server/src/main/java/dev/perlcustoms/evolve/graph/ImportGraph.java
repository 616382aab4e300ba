package dev.perlcustoms.evolve.graph;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.graph.Graph;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import dev.perlcustoms.evolve.MainPackage;
import dev.perlcustoms.facts.FileAnalysis;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Modules and scripts, and the imports between them.
 *
 * @param cycles groups in which each module loads every other, directly or not
 */
public record ImportGraph(
    ImmutableSortedMap<String, Vertex> vertices,
    ImmutableList<Dependency> dependencies,
    ImmutableList<ImmutableSortedSet<String>> cycles) {

  /** What a vertex stands for. */
  public enum Role {
    MODULE,
    SCRIPT,
    /** A module that is not among the files. */
    EXTERNAL
  }

  /** A module or script; its file is null if it is external. */
  public record Vertex(String name, Role role, @Nullable Path file) {}

  /** What one file adds to a graph. */
  public record Part(Vertex vertex, List<Dependency> dependencies) {
    /** A script goes by {@code fileName}. */
    public static Part of(FileAnalysis analysis, String fileName) {
      Path file = analysis.file().path();
      Optional<String> module = MainPackage.of(analysis).filter(name -> fileName.endsWith(".pm"));
      Vertex vertex =
          new Vertex(module.orElse(fileName), module.isPresent() ? Role.MODULE : Role.SCRIPT, file);
      return new Part(vertex, Dependency.in(analysis, vertex.name()).toList());
    }
  }

  /**
   * With {@code external}, or for a lone file, it also has the other modules that names are
   * imported from.
   */
  public static ImportGraph of(List<Part> parts, boolean external) {
    Map<String, Vertex> vertices = new TreeMap<>();
    parts.forEach(part -> vertices.putIfAbsent(part.vertex().name(), part.vertex()));
    boolean wide = external || parts.size() == 1;
    Map<List<String>, Dependency> merged = new HashMap<>();
    parts.stream()
        .flatMap(part -> part.dependencies().stream())
        .filter(
            each ->
                vertices.containsKey(each.to())
                    || (wide && !each.names().isEmpty() && !isPragma(each.to())))
        .forEach(each -> merged.merge(List.of(each.from(), each.to()), each, Dependency::plus));
    merged
        .values()
        .forEach(
            each -> vertices.putIfAbsent(each.to(), new Vertex(each.to(), Role.EXTERNAL, null)));
    ImmutableList<Dependency> dependencies =
        ImmutableList.sortedCopyOf(
            Comparator.comparing(Dependency::from).thenComparing(Dependency::to), merged.values());
    return new ImportGraph(
        ImmutableSortedMap.copyOf(vertices),
        dependencies,
        ImportCycles.in(links(vertices.keySet(), dependencies)));
  }

  private static boolean isPragma(String module) {
    return module.matches("[a-z]+");
  }

  /** A vertex, what it imports from and what imports from it, each to a depth. */
  public ImportGraph around(String focus, int depth) {
    Graph<String> links = links(vertices.keySet(), dependencies);
    Set<String> below = within(links, focus, depth);
    Set<String> above = within(Graphs.transpose(links), focus, depth);
    Set<String> near = Sets.union(below, above);
    return new ImportGraph(
        ImmutableSortedMap.copyOf(Maps.filterKeys(vertices, near::contains)),
        dependencies.stream()
            .filter(
                each ->
                    Stream.of(below, above)
                        .anyMatch(side -> side.contains(each.from()) && side.contains(each.to())))
            .collect(toImmutableList()),
        cycles.stream()
            .filter(cycle -> !Collections.disjoint(cycle, near))
            .collect(toImmutableList()));
  }

  public boolean isInCycle(Vertex vertex) {
    return cycles.stream().anyMatch(cycle -> cycle.contains(vertex.name()));
  }

  public boolean isInCycle(Dependency dependency) {
    return cycles.stream()
        .anyMatch(cycle -> cycle.contains(dependency.from()) && cycle.contains(dependency.to()));
  }

  private static Set<String> within(Graph<String> links, String start, int depth) {
    Set<String> reached = new HashSet<>(Set.of(start));
    List<String> frontier = List.of(start);
    for (int step = 0; step < depth && !frontier.isEmpty(); step++) {
      frontier =
          frontier.stream()
              .flatMap(name -> links.successors(name).stream())
              .filter(reached::add)
              .toList();
    }
    return reached;
  }

  private static Graph<String> links(Set<String> names, List<Dependency> dependencies) {
    MutableGraph<String> links = GraphBuilder.directed().build();
    names.forEach(links::addNode);
    dependencies.forEach(each -> links.putEdge(each.from(), each.to()));
    return links;
  }
}
