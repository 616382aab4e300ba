package dev.perlcustoms.exporter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.testing.Effects;
import dev.perlcustoms.testing.ProjectText.Mark;
import dev.perlcustoms.testing.RealPerl;
import dev.perlcustoms.testing.RealPerl.Observation;
import dev.perlcustoms.testing.Scenario;
import dev.perlcustoms.testing.Scenario.Part;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds each scenario's expectations against our analysis, and against a real perl. */
class ScenariosTest {
  private static final Path SCENARIOS = Path.of("../test-fixtures/scenarios");
  private static final String CHOSEN = System.getProperty("scenarios", ".*");

  @TestFactory
  List<DynamicNode> scenarios(@TempDir Path temporary) throws IOException {
    List<DynamicNode> nodes = new ArrayList<>();
    try (Stream<Path> files = Files.list(SCENARIOS)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (name.matches("(" + CHOSEN + ")\\.txt")) {
          Scenario scenario = new Scenario(Files.readString(file));
          TinyWorkspace workspace = new TinyWorkspace(temporary.toRealPath().resolve(name));
          scenario.writeTo(workspace);
          nodes.add(
              dynamicContainer(
                  name,
                  Stream.concat(
                      scenario.machines.stream().map(each -> analyzed(scenario, workspace, each)),
                      Stream.of(scenario).map(each -> judged(each, workspace)))));
        }
      }
    }
    return nodes;
  }

  private static DynamicNode analyzed(Scenario scenario, TinyWorkspace workspace, Machine machine) {
    if (machine != Machine.WITHOUT_PERL && !RealPerl.has(List.of())) {
      return skipped(machine.name(), List.of());
    } else if (machine == Machine.AS_IT_IS && !RealPerl.has(scenario.needs)) {
      return skipped(machine.name(), scenario.needs);
    }
    Snapshot snapshot = workspace.open(machine);
    return dynamicContainer(
        machine.name(),
        scenario.parts.stream()
            .map(
                part ->
                    dynamicTest(
                        machine + ": " + part,
                        () -> {
                          FileAnalysis analysis = workspace.analyze(snapshot, part.name);
                          checkProblems(part, analysis, scenario.needs);
                          part.effects.forEach((line, words) -> checkEffect(analysis, line, words));
                          if (!part.offers.isEmpty()) {
                            checkOffers(
                                part.offers,
                                workspace.interfaceOf(snapshot, analysis.packages().get(0)));
                          }
                        })));
  }

  private static DynamicNode skipped(String name, List<String> needs) {
    return dynamicTest(name + " " + needs, () -> assumeTrue(false, "Needs perl with " + needs));
  }

  private static void checkProblems(Part part, FileAnalysis analysis, List<String> needs) {
    List<Problem> problems =
        TinyWorkspace.problems(analysis).stream().filter(each -> !isAbsence(each, needs)).toList();
    assertThat(Lists.transform(problems, problem -> markOf(problem, part.marks)))
        .containsExactlyInAnyOrderElementsOf(part.marks);
  }

  /** Where a model stands in for a framework, the user is warned that it is not installed. */
  private static boolean isAbsence(Problem problem, List<String> needs) {
    return problem.kind() == Problem.Kind.MODULE_NOT_FOUND
        && problem.severity() != Severity.ERROR
        && needs.contains(problem.symbol());
  }

  /** A problem as a mark, with as much of its message as was expected. */
  private static Mark markOf(Problem problem, List<Mark> expected) {
    int line = problem.span().line();
    int column = problem.span().file().lines().utf16Column(problem.span().start());
    return new Mark(
        line,
        column,
        problem.span().text().length(),
        problem.severity().name().toLowerCase(Locale.ROOT),
        problem.kind().code(),
        expected.stream()
            .filter(mark -> mark.line() == line && mark.column() == column)
            .map(Mark::messagePart)
            .filter(problem.message()::contains)
            .findFirst()
            .orElse(problem.message()));
  }

  private static void checkEffect(FileAnalysis analysis, int line, List<String> expected) {
    ImportStatement statement =
        Streams.findLast(
                analysis.statements().stream()
                    .filter(
                        each ->
                            analysis.file().span(each.syntax().start(), each.syntax().end()).line()
                                == line))
            .orElseThrow();
    List<String> actual = Effects.of(statement, expected);
    String description = "line " + line + ", reason: " + statement.reason();
    if (expected.contains("+")) {
      assertThat(actual)
          .as(description)
          .containsAll(expected.stream().filter(word -> !word.equals("+")).toList());
      assertThat(statement.complete())
          .as(description)
          .isNotEqualTo(expected.contains(Effects.MORE));
    } else {
      assertThat(actual).as(description).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  private static void checkOffers(Map<String, List<String>> offers, ModuleInterface module) {
    offers.forEach(
        (aspect, expected) ->
            assertThat(aspect(module, aspect, expected))
                .as("%s, reason: %s", aspect, module.reason())
                .containsExactlyInAnyOrderElementsOf(expected));
  }

  private static List<String> aspect(ModuleInterface module, String aspect, List<String> expected) {
    return switch (aspect) {
      case "exporter" ->
          Stream.of(module.exporter(), module.complete() ? null : Effects.MORE)
              .flatMap(Stream::ofNullable)
              .toList();
      case "version" -> Stream.ofNullable(module.version()).toList();
      case "default", "optional" ->
          module.exports().stream()
              .filter(export -> export.byDefault() == aspect.equals("default"))
              .map(export -> Effects.defined(export.name(), export.definition(), expected))
              .toList();
      case "tags" -> Lists.transform(module.tags(), tag -> tag.name());
      case "words" -> module.words();
      default ->
          aspect.startsWith(":")
              ? module.tag(aspect.substring(1)).orElseThrow().members().texts()
              : module.export(aspect).orElseThrow().versions().entrySet().stream()
                  .map(step -> step.getKey() + "=" + step.getValue().name())
                  .toList();
    };
  }

  private static DynamicNode judged(Scenario scenario, TinyWorkspace workspace) {
    if (!RealPerl.has(scenario.needs)) {
      return skipped("perl", scenario.needs);
    }
    List<Part> scripts =
        scenario.parts.stream().filter(part -> part.isScript() && part.judged).toList();
    List<Observation> observations =
        RealPerl.observe(
            workspace.root(),
            scenario.needs,
            Lists.transform(
                scripts,
                script ->
                    new RealPerl.Request(
                        workspace.file(script.name), script.effects.keySet(), List.of("Other"))));
    return dynamicContainer(
        "perl",
        Streams.zip(
            scripts.stream(),
            observations.stream(),
            (script, seen) ->
                dynamicTest("perl: " + script, () -> checkAgainstPerl(script, seen))));
  }

  private static void checkAgainstPerl(Part script, Observation seen) {
    boolean refused = script.marks.stream().anyMatch(mark -> mark.severity().equals("error"));
    assertThat(seen.death != null).as("perl dies: %s", seen.death).isEqualTo(refused);
    if (!refused) {
      script.effects.forEach((line, words) -> checkAgainstPerl(line, words, seen));
    }
  }

  private static void checkAgainstPerl(int line, List<String> words, Observation seen) {
    List<String> names =
        words.stream()
            .filter(word -> !word.matches("\\.\\.\\.|\\+|my:.*|-.*"))
            .map(Effects::nameIn)
            .toList();
    assertThat(names).isSubsetOf(Sets.union(seen.added.get(line), seen.kept.get(line)));
    if (!words.contains(Effects.MORE) && !words.contains("+")) {
      assertThat(seen.added.get(line)).isSubsetOf(names);
      assertThat(seen.removed.get(line).stream().map(name -> "-" + name))
          .containsExactlyInAnyOrderElementsOf(
              words.stream().filter(word -> word.startsWith("-")).toList());
    }
  }
}
