package dev.perlcustoms.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.load.UseGraph;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each member of a ring imports a sub from the next. The ring is longer than loads may nest. */
class LargeCycleTest {
  private static final int SIZE = 450;

  @TempDir Path root;
  private TinyWorkspace workspace;

  @BeforeEach
  void writeRing() {
    workspace = new TinyWorkspace(root);
    for (int i = 0; i < SIZE; i++) {
      write(i, "");
    }
  }

  private void write(int member, String more) {
    workspace.write(
        file(member),
        """
        package M%1$d; use Exporter 'import';
        use M%2$d 'f%2$d';
        our @EXPORT_OK = 'f%1$d'; sub f%1$d { 'from%1$d' } %3$s 1;
        """
            .formatted(member, (member + 1) % SIZE, more));
  }

  private static String file(int member) {
    return "lib/M" + member + ".pm";
  }

  private String describe(Snapshot snapshot, int member) {
    FileAnalysis analysis = workspace.analyze(snapshot, file(member));
    ImportStatement next = analysis.statements().get(1);
    return next.complete()
        + " "
        + next.imports().stream().map(each -> each.symbol().name()).toList()
        + " "
        + TinyWorkspace.problems(analysis).stream().map(Problem::kind).toList();
  }

  @Test
  void everyMemberSeesTheNextCompleteInAnyOrder() {
    for (List<Integer> order : List.of(List.of(0, 101, SIZE - 1), List.of(SIZE - 1, 101, 0))) {
      Snapshot snapshot = workspace.open(Machine.AS_IT_IS);
      for (int member : order) {
        assertThat(describe(snapshot, member))
            .isEqualTo("true [f" + (member + 1) % SIZE + "] [CIRCULAR_IMPORT]");
      }
    }
  }

  @Test
  void anEditToOneMemberReachesTheOthers() {
    Snapshot snapshot = workspace.open(Machine.AS_IT_IS);
    assertThat(describe(snapshot, 6)).startsWith("true [f7]");
    Snapshot edited =
        snapshot.withText(
            workspace.file(file(7)),
            "package M7; use Exporter 'import'; use M8; our @EXPORT_OK = 'g7'; 1;");
    assertThat(describe(edited, 6)).contains("UNKNOWN_EXPORT");
  }

  @Test
  void aMemberThatCallsItsImportWhileLoadingIsEvaluatedOnItsOwn() {
    write(SIZE - 1, "our @GOT = f0();");
    FileAnalysis last = workspace.analyze(workspace.open(Machine.AS_IT_IS), file(SIZE - 1));
    assertThat(last.symbols().array("M" + (SIZE - 1), "GOT").texts()).containsExactly("from0");
  }

  @Test
  void aRingOfRequiresIsOneCycleWhoseMembersSeeTheOthersComplete() {
    for (int i = 0; i < 20; i++) {
      workspace.write(file(i), "package M%d; require M%d; sub f { } 1;".formatted(i, (i + 1) % 20));
    }
    Snapshot snapshot = workspace.open(Machine.AS_IT_IS);
    Snapshot listing =
        snapshot
            .withText(
                workspace.file(file(19)),
                "package M19; require M0; our @GOT = grep /^late$/, keys %M0::; 1;")
            .withText(workspace.file(file(0)), "package M0; require M1; *late = sub { }; 1;");

    assertThat(
            new UseGraph(
                    (key, folders) ->
                        new Lookup(snapshot.source(workspace.file("lib/" + key)), null, false),
                    module -> false)
                .cycleOf("M3", List.of()))
        .hasSize(20);
    assertThat(workspace.analyze(listing, file(19)).symbols().array("M19", "GOT").texts())
        .containsExactly("late");
  }
}
