package dev.perlcustoms.evolve.graph;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.graph.Graph;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the strongly connected components of a graph, by Kosaraju's algorithm. */
final class ImportCycles {
  private ImportCycles() {}

  /** Those of more than one node, sorted. */
  static ImmutableList<ImmutableSortedSet<String>> in(Graph<String> graph) {
    List<String> finished =
        ImmutableList.copyOf(Traverser.forGraph(graph).depthFirstPostOrder(graph.nodes()));
    Set<String> placed = new HashSet<>();
    SuccessorsFunction<String> backwards =
        node -> Sets.difference(graph.predecessors(node), placed);
    List<ImmutableSortedSet<String>> cycles = new ArrayList<>();
    for (String node : Lists.reverse(finished)) {
      if (!placed.contains(node)) {
        ImmutableSortedSet<String> component =
            ImmutableSortedSet.copyOf(Traverser.forGraph(backwards).breadthFirst(node));
        placed.addAll(component);
        if (component.size() > 1) {
          cycles.add(component);
        }
      }
    }
    return ImmutableList.sortedCopyOf(Comparator.comparing(ImmutableSortedSet::first), cycles);
  }
}
