package dev.perlcustoms.usage;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Ways down a syntax tree. */
public final class Nodes {
  private Nodes() {}

  public static List<Node> children(Node node) {
    List<Node> children = new ArrayList<>();
    Trees.forEachChild(node, children::add);
    return children;
  }

  public static Optional<Node> childAt(Node node, int offset) {
    return children(node).stream()
        .filter(child -> child.start() <= offset && offset < child.end())
        .findFirst();
  }

  /** A node and all below it, each before its children. */
  public static Stream<Node> below(Node node) {
    return Streams.stream(Traverser.<Node>forTree(Nodes::children).depthFirstPreOrder(node));
  }
}
