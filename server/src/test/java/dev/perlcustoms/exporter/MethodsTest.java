package dev.perlcustoms.exporter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.testing.RealPerl;
import dev.perlcustoms.testing.Scenario;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds the methods that we find in the classes of test-fixtures/classes against perl's. */
class MethodsTest {
  private static final Path CLASSES = Path.of("../test-fixtures/classes");

  @TestFactory
  List<DynamicTest> classes(@TempDir Path temporary) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(CLASSES)) {
      for (Path file : files.sorted().toList()) {
        Scenario scenario = new Scenario(Files.readString(file));
        TinyWorkspace workspace =
            new TinyWorkspace(temporary.toRealPath().resolve(file.getFileName().toString()));
        scenario.writeTo(workspace);
        for (Machine machine : Sets.difference(scenario.machines, Set.of(Machine.WITHOUT_PERL))) {
          Supplier<Snapshot> snapshot = Suppliers.memoize(() -> workspace.open(machine));
          for (Scenario.Part part : scenario.parts) {
            if (!part.offers.isEmpty()) {
              tests.add(
                  dynamicTest(
                      file.getFileName() + " " + machine + " " + part,
                      () -> {
                        assumeTrue(
                            RealPerl.has(machine == Machine.AS_IT_IS ? scenario.needs : List.of()));
                        FileAnalysis analysis = workspace.analyze(snapshot.get(), part.name);
                        check(analysis, part.offers);
                        if (machine == Machine.AS_IT_IS && part.judged) {
                          checkAgainstPerl(workspace, analysis, part.offers);
                        }
                      }));
            }
          }
        }
      }
    }
    return tests;
  }

  private static void check(FileAnalysis analysis, Map<String, List<String>> expected) {
    String className = analysis.packages().get(0);
    SymbolTable symbols = analysis.symbols();
    for (String word : expected.getOrDefault("methods", List.of())) {
      List<String> parts = Splitter.on('@').splitToList(word);
      Optional<Symbol> method = symbols.method(className, parts.get(0)).filter(Symbol::certain);
      assertThat(method).as(word).isPresent();
      if (parts.size() > 1) {
        Span span = method.orElseThrow().definition().span();
        String file =
            span.file().path().equals(analysis.file().path())
                ? ""
                : span.file().path().getFileName() + ":";
        assertThat(parts.get(0) + "@" + file + span.line()).isEqualTo(word);
      }
    }
    for (String name : expected.getOrDefault("lacks", List.of())) {
      assertThat(symbols.method(className, name))
          .as("%s; %s", name, symbols.whyOpen(className))
          .isEmpty();
    }
    assertThat(symbols.method(className, "no_such_method").isPresent())
        .as("open: %s", symbols.whyOpen(className))
        .isEqualTo(expected.containsKey("open"));
  }

  /** Perl must agree with the notes, and have no method that we neither find nor allow for. */
  private static void checkAgainstPerl(
      TinyWorkspace workspace, FileAnalysis analysis, Map<String, List<String>> expected) {
    String className = analysis.packages().get(0);
    Set<String> methods = RealPerl.methods(workspace.root(), List.of(className)).get(className);
    assertThat(methods)
        .containsAll(
            Lists.transform(
                expected.getOrDefault("methods", List.of()), word -> word.replaceFirst("@.*", "")))
        .noneMatch(expected.getOrDefault("lacks", List.of())::contains);
    assertThat(
            methods.stream().filter(name -> analysis.symbols().method(className, name).isEmpty()))
        .isEmpty();
  }
}
