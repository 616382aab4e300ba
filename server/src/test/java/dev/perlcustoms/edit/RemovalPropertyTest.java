package dev.perlcustoms.edit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** However a list is laid out, a removal takes just its names and keeps every comment. */
class RemovalPropertyTest {
  private static final ImmutableList<String> SPACES =
      ImmutableList.of(" ", "  ", "\n", "\n\t", "\r\n  ");
  private static final ImmutableList<String> GAPS =
      ImmutableList.of("", " ", "\n  ", " # a, b\n", "\n  # c\n  ");

  @Property(seed = "4", tries = 2000)
  void takesJustTheNames(@ForAll long seed) {
    Random random = new Random(seed);
    SourceFile before = parse("use M " + list(random, 2) + ";\n1;\n");
    List<Expr.Text> all = listOf(before).strings().orElseThrow();
    List<Expr.Text> unwanted = all.stream().filter(name -> random.nextBoolean()).toList();

    SourceFile after = parse(Edit.apply(before.text(), listOf(before).remove(unwanted)));

    assertThat(after.tree().uses().get(0).broken()).as(before.text()).isFalse();
    assertThat(listOf(after).strings().orElseThrow())
        .as(before.text())
        .map(Expr.Text::value)
        .isEqualTo(
            all.stream().filter(name -> !unwanted.contains(name)).map(Expr.Text::value).toList());
    if (unwanted.size() == all.size()) {
      // Perl skips import for () alone: "(), ()" asks for the defaults.
      assertThat(after.text().replaceAll("#.*|\\s", "")).as(before.text()).isEqualTo("useM();1;");
    }
    assertThat(after.tree().comments()).as(before.text()).hasSameSizeAs(before.tree().comments());
  }

  private static String list(Random random, int depth) {
    int kind = random.nextInt(depth == 0 ? 2 : 4);
    if (kind == 0) {
      return "'" + name(random) + "'";
    }
    IntStream items = IntStream.rangeClosed(0, random.nextInt(3));
    if (kind == 1) {
      return items
          .mapToObj(i -> name(random) + pick(random, SPACES))
          .collect(joining("", "qw(", ")"));
    }
    String inner =
        items
            .mapToObj(i -> pick(random, GAPS) + list(random, depth - 1) + pick(random, GAPS))
            .collect(joining(","));
    return kind == 2 ? inner : "(" + inner + (random.nextBoolean() ? "," : "") + ")";
  }

  private static String name(Random random) {
    return "n" + random.nextInt(100);
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static SourceFile parse(String text) {
    return SourceFile.of(Path.of("a.pl"), text);
  }

  private static WrittenList listOf(SourceFile file) {
    Expr arguments = file.tree().uses().get(0).arguments();
    assertThat(arguments).as("the list of %s", file.text()).isNotNull();
    return new WrittenList(file, arguments);
  }
}
