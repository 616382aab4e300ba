package dev.perlcustoms.exporter;

import static java.util.stream.Collectors.joining;
import static net.jqwik.api.Arbitraries.frequencyOf;
import static net.jqwik.api.Arbitraries.oneOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.testing.Effects;
import dev.perlcustoms.testing.RealPerl;
import dev.perlcustoms.testing.RealPerl.Observation;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gives generated import lists to a real perl and to us. Both must do the same with each. */
class DifferentialTest {

  private static final String SUBS = "sub ant {} sub bee {} sub cat {} sub cow {} sub dog {} 1;";
  private static final String DIES = "dies";

  @TempDir Path root;

  @Test
  void exporter() {
    Arbitrary<String> item =
        mostly(
            negatable(
                "ant &ant bee &bee cat &cat cow $egg @fox %gnu :DEFAULT :farm :small :none /^c/ /o/ /^.e/ /z/"),
            quoted("dog egg &egg $ant :farms :broken -farm ! : 0.5 2 /^C/i"));
    compare(
        List.of("Exporter"),
        """
        use Exporter 'import';
        our $VERSION = 1;
        our @EXPORT = qw(ant &bee $egg);
        our @EXPORT_OK = qw(cat cow @fox %gnu);
        our %EXPORT_TAGS =
          (farm => [qw(cow $egg)], small => [qw(&ant bee)], none => [], broken => ['dog']);
        """,
        statement("use", Arbitraries.of(""), item));
  }

  @Test
  void exporterTiny() {
    Arbitrary<String> name = quoted("ant bee cat cow &cat");
    Arbitrary<String> group = quoted(":farm -small -all :default -nested -made /^c/ /O/i");
    Arbitrary<String> affixes =
        Arbitraries.of(
            "{}", "{ -prefix => 'p_' }", "{ -suffix => '_s' }", "{ -as => sub { uc shift } }");
    Arbitrary<String> item =
        mostly(
            oneOf(
                negatable("ant bee cat cow $egg :farm -small -all :default -nested /^c/ /O/i"),
                pair(group, affixes),
                pair(name, affixes),
                pair(
                    name, Arbitraries.of("{ -as => 'pet' }", "{ -as => 'pet', -prefix => 'p_' }"))),
            oneOf(
                quoted("dog egg -unknown *ant"), pair(group, Arbitraries.of("{ -as => 'pet' }"))));
    Arbitrary<String> leading =
        Arbitraries.of(
            "",
            "",
            "",
            "{ prefix => 'g_' },",
            "{ suffix => '_g' },",
            "{ into => 'Other' },",
            "{ replace => 'die' },");
    Arbitrary<String> use = statement("use", leading, item);
    Arbitrary<String> no =
        statement(
            "no",
            Arbitraries.of(""),
            negatable("ant cat pet p_cow -small -made :default /^c/ /_/"));
    compare(
        List.of("Exporter::Tiny"),
        """
        use parent 'Exporter::Tiny';
        our @EXPORT = qw(ant);
        our @EXPORT_OK = qw(bee cat cow $egg);
        our %EXPORT_TAGS = (
          farm => [qw(cow $egg)],
          small => [qw(ant bee)],
          nested => [ -small => { -prefix => 'n_' }, cat => { -as => 'kitten' } ],
          made => sub { qw(cat cow) },
        );
        """,
        frequencyOf(
            Tuple.of(2, use),
            Tuple.of(
                1,
                no.map(
                    line ->
                        "use Zoo -all, cow => { -as => 'pet' }, cow => { -prefix => 'p_' };\n"
                            + line))));
  }

  @Test
  void subExporter() {
    Arbitrary<String> name = quoted("ant bee cat cow");
    Arbitrary<String> group = quoted(":farm -small -all :default -nested -made");
    Arbitrary<String> item =
        mostly(
            oneOf(
                name,
                group,
                pair(
                    name, Arbitraries.of("{}", "{ -as => 'pet' }", "{ -prefix => 'p_' }", "undef")),
                pair(
                    group,
                    Arbitraries.of("{}", "{ -prefix => 'p_' }", "{ -suffix => '_s', size => 1 }"))),
            oneOf(
                quoted("dog !ant &ant /^c/ -unknown"),
                pair(group, Arbitraries.of("{ -as => 'pet' }")),
                pair(Arbitraries.of("keeper"), Arbitraries.of("{ kind => 1 }", "{}"))));
    compare(
        List.of("Sub::Exporter"),
        """
        use Sub::Exporter -setup => {
          exports => [ qw(ant bee cat), cow => sub { sub {} } ],
          groups => {
            default => ['ant'],
            farm => { cow => undef, bee => { -as => 'drone' } },
            small => [qw(ant bee)],
            nested => [ -small => { -prefix => 'n_' }, '-made', '-nested', cat => { -as => 'kitten' } ],
            made => sub { +{ elk => sub {} } },
          },
          collectors => { keeper => sub { $_[0]{kind} } },
        };
        """,
        statement("use", Arbitraries.of("", "", "", "{ into => 'Other' },"), item));
  }

  private static Arbitrary<String> quoted(String words) {
    return Arbitraries.of(words.split(" ", -1)).map(word -> "'" + word + "'");
  }

  private static Arbitrary<String> negatable(String words) {
    return frequencyOf(
        Tuple.of(3, quoted(words)),
        Tuple.of(1, quoted(words).map(word -> "'!" + word.substring(1))));
  }

  private static Arbitrary<String> pair(Arbitrary<String> item, Arbitrary<String> options) {
    return Combinators.combine(item, options).as((left, right) -> left + " => " + right);
  }

  private static Arbitrary<String> mostly(Arbitrary<String> usual, Arbitrary<String> odd) {
    return frequencyOf(Tuple.of(9, usual), Tuple.of(1, odd));
  }

  private static Arbitrary<String> statement(
      String verb, Arbitrary<String> leading, Arbitrary<String> item) {
    return Combinators.combine(leading, item.list().ofMaxSize(4))
        .as((first, items) -> items.stream().collect(joining(", ", verb + " Zoo " + first, ";")));
  }

  private void compare(List<String> needs, String setUp, Arbitrary<String> arbitrary) {
    assumeTrue(RealPerl.has(needs), "Needs perl with " + needs);
    List<String> scripts = Samples.of(arbitrary);
    TinyWorkspace workspace = new TinyWorkspace(root);
    workspace.write("lib/Zoo.pm", "package Zoo;\n" + setUp + SUBS);
    List<RealPerl.Request> requests = new ArrayList<>();
    for (String script : scripts) {
      String name = requests.size() + ".pl";
      workspace.write(name, script);
      requests.add(
          new RealPerl.Request(workspace.file(name), List.of(lastLine(script)), List.of("Other")));
    }

    List<Observation> observations = RealPerl.observe(root, needs, requests);
    Snapshot snapshot = workspace.open(Machine.AS_IT_IS);
    List<String> disagreements = new ArrayList<>();
    for (int i = 0; i < scripts.size(); i++) {
      Set<String> perls = outcome(observations.get(i), lastLine(scripts.get(i)));
      Set<String> ours =
          outcome(workspace.analyze(snapshot, i + ".pl").statements().reverse().get(0));
      if (!ours.equals(perls)) {
        disagreements.add(scripts.get(i) + " perl: " + perls + ", we: " + ours);
      }
    }
    assertThat(disagreements).isEmpty();
    assertThat(observations)
        .anyMatch(seen -> seen.death == null)
        .anyMatch(seen -> seen.death != null);
  }

  private static int lastLine(String script) {
    return (int) script.lines().count();
  }

  static Set<String> outcome(Observation seen, int line) {
    return seen.death != null
        ? Set.of(DIES)
        : new TreeSet<>(
            Stream.concat(
                    seen.added.get(line).stream(),
                    seen.removed.get(line).stream().map(name -> "-" + name))
                .toList());
  }

  static Set<String> outcome(ImportStatement statement) {
    return statement.problems().stream().anyMatch(problem -> problem.severity() == Severity.ERROR)
        ? Set.of(DIES)
        : new TreeSet<>(Effects.of(statement));
  }
}
