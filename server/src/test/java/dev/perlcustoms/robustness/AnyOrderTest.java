package dev.perlcustoms.robustness;

import static dev.perlcustoms.robustness.Sandbox.EVERY_RULE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Neither the order of the files nor the number of threads changes an answer. */
class AnyOrderTest {
  private static final Path ROOT = Path.of("/nonexistent/project");
  private static final int MODULES = 6;

  /** In these, OWN is the module's number and OTHER that of any module, so cycles are common. */
  private static final List<String> LINES =
      List.of(
          "use MOTHER;",
          "use MOTHER qw(fOTHER);",
          "use MOTHER qw(gOTHER nothing);",
          "use MOTHER ();",
          "use parent 'MOTHER';",
          "require MOTHER;",
          "eval { require MOTHER; MOTHER->import('gOTHER') };",
          "use Exporter 'import';",
          "BEGIN { our @EXPORT = qw(fOWN) }",
          "our @EXPORT_OK = qw(fOWN gOWN fOTHER);",
          "push our @EXPORT, @MOTHER::EXPORT;",
          "push @MOTHER::EXPORT, 'gOTHER';",
          "BEGIN { $MOTHER::LOUD = 1 }",
          "push our @EXPORT, 'gOWN' if our $LOUD;",
          "our @EXPORT = qw(gOWN) if $ENV{MORE};",
          "sub import { *{caller . '::call' . our $calls++} = sub { } }",
          "fOTHER(); gOTHER();");

  @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
  void answersAreTheSame(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Map<Path, String> texts = new TreeMap<>();
    for (int i = 0; i < MODULES; i++) {
      texts.put(ROOT.resolve("lib/M" + i + ".pm"), module(i, random));
      texts.put(
          ROOT.resolve(i + ".pl"), "use M%d; use M%d; f0();".formatted(i, random.nextInt(MODULES)));
    }
    List<Path> order = new ArrayList<>(texts.keySet());
    Map<Path, List<String>> expected = answers(texts, order, 1);
    for (int threads : List.of(1, 4)) {
      Collections.shuffle(order, random);
      assertThat(answers(texts, order, threads)).as("%s", texts).isEqualTo(expected);
    }
  }

  private static String module(int own, Random random) {
    StringBuilder text = new StringBuilder("package MOWN;\n");
    text.append(random.nextBoolean() ? "use Exporter 'import';\n" : "");
    for (int i = 0; i < 5; i++) {
      String line = LINES.get(random.nextInt(LINES.size()));
      text.append(line.replace("OTHER", String.valueOf(random.nextInt(MODULES)))).append('\n');
    }
    return (text + "sub fOWN { } sub gOWN { } 1;\n").replace("OWN", String.valueOf(own));
  }

  private static Map<Path, List<String>> answers(
      Map<Path, String> texts, List<Path> order, int threads) throws Exception {
    Snapshot snapshot = Sandbox.open(ROOT);
    for (Map.Entry<Path, String> file : texts.entrySet()) {
      snapshot = snapshot.withText(file.getKey(), file.getValue());
    }
    Project project = new Project(snapshot, texts::keySet);
    ExecutorService pool = Executors.newFixedThreadPool(threads, Snapshot::newThread);
    try {
      List<Future<List<String>>> pending =
          order.stream().map(file -> pool.submit(() -> answer(project, file))).toList();
      Map<Path, List<String>> answers = new TreeMap<>();
      for (int i = 0; i < order.size(); i++) {
        answers.put(order.get(i), pending.get(i).get());
      }
      return answers;
    } finally {
      pool.shutdownNow();
    }
  }

  private static List<String> answer(Project project, Path file) {
    List<String> answer = new ArrayList<>();
    EVERY_RULE.check(project, file).forEach(it -> answer.add(it.span().start() + it.message()));
    for (ImportStatement use : project.snapshot().analyze(file).statements()) {
      answer.add(use.module() + " " + use.reason());
      use.imports().forEach(it -> answer.add(it.symbol().name() + " " + it.symbol().certain()));
    }
    return answer;
  }
}
