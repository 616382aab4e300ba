package dev.perlcustoms.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.testing.Effects;
import dev.perlcustoms.testing.RealPerl;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Evaluates each line of {@code evaluations.txt}, and has a real perl run it too. */
class EvaluationTest {
  /** Loads each module with the unknown condition false and then true, and prints its list. */
  private static final String JUDGE =
      """
      for my $file (@ARGV) {
        for my $unknown (0, 1) {
          if (my $child = fork) { waitpid $child, 0; next }
          $ENV{U} = $unknown;
          do $file;
          print $@ ? "died: $@" =~ s/\\n/ /gr : "@Case::GOT", "\\n";
          exit;
        }
      }
      """;

  private record Case(String file, String code, List<String> expected) {
    String module() {
      return "package Case; use feature qw(state signatures fc current_sub);\n"
          + ("our @GOT = map { defined $_ ? $_ eq '' ? q{''} : \"$_\" : 'undef' } do { " + code)
          + " };\n";
    }

    void check(String printed) {
      List<String> words = words(printed);
      if (expected.contains(Effects.MORE)) {
        assertThat(printed).doesNotStartWith("died");
        assertThat(expected.stream().filter(word -> !word.equals(Effects.MORE))).isSubsetOf(words);
      } else {
        assertThat(words).isEqualTo(expected);
      }
    }
  }

  @TempDir Path root;

  @TestFactory
  Stream<DynamicTest> weEvaluate() throws IOException {
    TinyWorkspace workspace = new TinyWorkspace(root);
    Snapshot snapshot = workspace.open(Machine.WITHOUT_MODULES);
    return writeCases(workspace).stream()
        .map(
            each ->
                dynamicTest(
                    each.code(),
                    () -> {
                      WordList got =
                          workspace.analyze(snapshot, each.file()).symbols().array("Case", "GOT");
                      String doubt = got.reason() == null ? "" : " " + Effects.MORE;
                      assertThat(words(String.join(" ", got.texts()) + doubt))
                          .as(got.reason())
                          .isEqualTo(each.expected());
                    }));
  }

  @TestFactory
  Stream<DynamicTest> perlAgrees() throws IOException {
    assumeTrue(RealPerl.has(List.of()));
    List<Case> cases = writeCases(new TinyWorkspace(root));
    List<String> arguments = new ArrayList<>(List.of("-e", JUDGE));
    cases.forEach(each -> arguments.add("./" + each.file()));
    List<String> printed = RealPerl.run(root, arguments, "");
    assertThat(printed).hasSize(2 * cases.size());
    return Streams.zip(
        cases.stream().flatMap(each -> Stream.of(each, each)),
        printed.stream(),
        (each, line) -> dynamicTest("perl: " + each.code(), () -> each.check(line)));
  }

  private static List<Case> writeCases(TinyWorkspace workspace) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("../test-fixtures/evaluations.txt"))) {
      if (!line.isEmpty() && !line.startsWith("#")) {
        List<String> sides = Splitter.on(" ==>").splitToList(line);
        Case each = new Case("case" + cases.size() + "/Case.pm", sides.get(0), words(sides.get(1)));
        workspace.write(each.file(), each.module());
        cases.add(each);
      }
    }
    return cases;
  }

  private static List<String> words(String text) {
    return Splitter.on(' ').omitEmptyStrings().splitToList(text);
  }
}
