package dev.perlcustoms.cli.report;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSortedSet;
import dev.perlcustoms.evolve.graph.Dependency;
import dev.perlcustoms.evolve.graph.ImportGraph;
import dev.perlcustoms.evolve.graph.ImportGraph.Vertex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Prints an import graph. Pictures shorten long lists of names; JSON has them all. */
public record GraphDrawing(Page page, ImportGraph graph) {
  private static final int MOST_LINES = 4;
  private static final String RED = "#c62828";

  public void dot() {
    page.line(
        """
        digraph imports {
          graph [rankdir=LR, nodesep=0.2, ranksep=0.4];
          node [shape=box, style="rounded,filled", fillcolor="#e3f2fd", fontname=Helvetica, fontsize=12];
          edge [color="#78909c", fontname=Helvetica, fontsize=10];""");
    for (Vertex vertex : graph.vertices().values()) {
      List<String> attributes = new ArrayList<>();
      switch (vertex.role()) {
        case SCRIPT -> attributes.add("shape=note, style=filled, fillcolor=\"#fff8e1\"");
        case EXTERNAL -> attributes.add("fillcolor=\"#f5f5f5\", color=\"#9e9e9e\"");
        case MODULE -> {}
      }
      if (graph.isInCycle(vertex)) {
        attributes.add("color=\"" + RED + "\", penwidth=2");
      }
      dotStatement(dotString(List.of(vertex.name())), attributes);
    }
    for (Dependency dependency : graph.dependencies()) {
      List<String> label = label(dependency);
      List<String> attributes = new ArrayList<>();
      if (!label.isEmpty()) {
        attributes.add("label=" + dotString(label));
      }
      if (dependency.inherits()) {
        attributes.add("arrowhead=empty");
      } else if (dependency.names().isEmpty()) {
        attributes.add("style=dashed");
      }
      if (graph.isInCycle(dependency)) {
        attributes.add("color=\"" + RED + "\", penwidth=2");
      }
      dotStatement(
          dotString(List.of(dependency.from())) + " -> " + dotString(List.of(dependency.to())),
          attributes);
    }
    page.line("}");
  }

  private void dotStatement(String subject, List<String> attributes) {
    page.line(
        "  "
            + subject
            + (attributes.isEmpty() ? "" : " [" + String.join(", ", attributes) + "]")
            + ";");
  }

  private static String dotString(List<String> lines) {
    return lines.stream()
        .map(line -> Style.printable(line).replaceAll("[\"\\\\]", "\\\\$0").replace("&", "&amp;"))
        .collect(joining("\\n", "\"", "\""));
  }

  public void mermaid() {
    page.line("flowchart LR");
    // A name cannot be an identifier: it may hold any character, or be a keyword such as "end".
    List<String> names = graph.vertices().keySet().asList();
    for (Vertex vertex : graph.vertices().values()) {
      String look = graph.isInCycle(vertex) ? "cycle" : role(vertex);
      page.line(
          "  n%d[%s]:::%s"
              .formatted(
                  names.indexOf(vertex.name()), mermaidString(List.of(vertex.name())), look));
    }
    for (Dependency dependency : graph.dependencies()) {
      List<String> label = new ArrayList<>(dependency.inherits() ? List.of("(parent)") : List.of());
      label.addAll(label(dependency));
      String arrow = graph.isInCycle(dependency) ? "==>" : label.isEmpty() ? "-.->" : "-->";
      page.line(
          "  n%d %s%s n%d"
              .formatted(
                  names.indexOf(dependency.from()),
                  arrow,
                  label.isEmpty() ? "" : "|" + mermaidString(label) + "|",
                  names.indexOf(dependency.to())));
    }
    page.line("  classDef script fill:#fff8e1");
    page.line("  classDef external fill:#f5f5f5,stroke:#9e9e9e");
    page.line("  classDef cycle stroke:" + RED + ",stroke-width:2px");
  }

  private static String mermaidString(List<String> lines) {
    Pattern special = Pattern.compile("[\\p{Punct}&&[^:./_()-]]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})");
    return lines.stream()
        .map(
            line ->
                special
                    .matcher(Style.printable(line))
                    .replaceAll(match -> "#" + (int) match.group().charAt(0) + ";"))
        .collect(joining("<br>", "\"", "\""));
  }

  public void json() throws IOException {
    page.json(
        json -> {
          json.beginObject().name("nodes").beginArray();
          for (Vertex vertex : graph.vertices().values()) {
            json.beginObject();
            json.name("name").value(vertex.name());
            json.name("kind").value(role(vertex));
            json.name("file")
                .value(vertex.file() == null ? null : page.names().apply(vertex.file()));
            json.endObject();
          }
          json.endArray().name("edges").beginArray();
          for (Dependency dependency : graph.dependencies()) {
            json.beginObject()
                .name("from")
                .value(dependency.from())
                .name("to")
                .value(dependency.to());
            Page.strings(json.name("names"), dependency.names().asList());
            json.name("complete").value(dependency.complete());
            json.name("inherits").value(dependency.inherits());
            json.name("cycle").value(graph.isInCycle(dependency));
            json.endObject();
          }
          json.endArray().name("cycles").beginArray();
          for (ImmutableSortedSet<String> cycle : graph.cycles()) {
            Page.strings(json, cycle.asList());
          }
          json.endArray().endObject();
        });
  }

  private static String role(Vertex vertex) {
    return vertex.role().name().toLowerCase(Locale.ROOT);
  }

  private static List<String> label(Dependency dependency) {
    List<String> names = dependency.names().asList();
    int shown = names.size() > MOST_LINES ? MOST_LINES - 1 : names.size();
    List<String> lines = new ArrayList<>(names.subList(0, shown));
    if (shown < names.size()) {
      lines.add("and " + (names.size() - shown) + " more");
    }
    if (!dependency.complete()) {
      lines.add("?");
    }
    return lines;
  }
}
