package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import dev.perlcustoms.testing.ProjectText;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class GraphCommandTest extends CommandTest {
  @BeforeEach
  void project() {
    given(
        """
        use strict;
        use Left ();
        #- lib/Left.pm
        package Left;
        use Right ();
        1;
        #- lib/Right.pm
        package Right;
        use parent 'Left';
        use Shop qw(total);
        use Shop qw($CURRENCY);
        1;
        """);
  }

  private Run graph(String... arguments) {
    return run(
        Stream.concat(Stream.of("graph", "--no-system-inc"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private List<String> edges(String... arguments) {
    return graph(Lists.asList("--format=json", arguments).toArray(String[]::new))
        .json()
        .getAsJsonArray("edges")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            edge ->
                edge.get("from").getAsString()
                    + " "
                    + edge.get("to").getAsString()
                    + (edge.get("cycle").getAsBoolean() ? " cycle" : ""))
        .toList();
  }

  @Test
  void marksCycles() {
    assertThat(edges())
        .containsExactly("Left Right cycle", "Right Left cycle", "Right Shop", "main.pl Left");
  }

  @Test
  void labelsAnEdgeWithTheNamesOfAllItsStatements() {
    assertThat(graph().out()).contains("\"Right\" -> \"Shop\" [label=\"$CURRENCY\\ntotal\"];");
  }

  @Test
  void focusesToADepth() {
    assertThat(edges("--focus=Shop")).containsExactly("Right Shop");
    assertThat(edges("--focus=Shop", "--depth=2"))
        .containsExactly("Left Right cycle", "Right Left cycle", "Right Shop");
  }

  @Test
  void showsOtherModulesOnRequestOrForALoneFile() {
    assertThat(edges("lib/Right.pm")).containsExactly("Right Shop");
    assertThat(edges("--external")).contains("Shop Exporter");
  }

  @Test
  void escapesNames() {
    ProjectText.write(folder.resolve("a\"b\\<c>.pl"), "use Shop;\n");
    assertThat(graph().out()).contains("\"a\\\"b\\\\<c>.pl\" -> \"Shop\"");
    assertThat(graph("--format=mermaid").out())
        .contains("[\"a#34;b#92;#60;c#62;.pl\"]", "-->|\"#36;CURRENCY<br>total\"|");
    assertThat(edges()).contains("a\"b\\<c>.pl Shop");
  }

  @Test
  void explainsBadArguments() {
    assertThat(graph("--focus=Shoq").err()).contains("did you mean Shop?");
    assertThat(graph("--depth=2").err()).contains("--depth needs --focus");
  }
}
