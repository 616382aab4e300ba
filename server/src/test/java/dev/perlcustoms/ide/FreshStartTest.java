package dev.perlcustoms.ide;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.perlcustoms.ide.diagnostics.LintFindings;
import dev.perlcustoms.ide.hover.Hovers;
import dev.perlcustoms.ide.hover.InlayHints;
import dev.perlcustoms.ide.navigation.FindReferences;
import dev.perlcustoms.ide.navigation.GotoDefinition;
import dev.perlcustoms.ide.navigation.Importers;
import dev.perlcustoms.ide.navigation.Outline;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.semantics.search.SearchProgress;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Whatever was typed, saved and discarded on the way, only the present text counts. */
class FreshStartTest {
  private static final String WORKSPACE =
      """
      use Mall;
      use Shop qw(:money $RATE);
      use Tools polish => { -as => 'rub' };
      print total(1, 2), sum(3), rub(), $RATE;
      #- lib/Mall.pm
      package Mall;
      use Shop 'total';
      use Exporter 'import';
      our @EXPORT = qw(sum);
      *sum = \\&total;
      1;
      """;
  private static final List<String> FILES = List.of("main.pl", "lib/Mall.pm", "lib/Shop.pm");

  enum Then {
    KEEP_TYPING,
    SAVE,
    DISCARD
  }

  record Step(String file, int percent, int deleted, String typed, Then then) {}

  @Provide
  Arbitrary<List<Step>> steps() {
    return Combinators.combine(
            Arbitraries.of(FILES),
            Arbitraries.integers().between(0, 100),
            Arbitraries.integers().between(0, 12),
            Arbitraries.of(
                "",
                " tax ",
                ";",
                "\n",
                "(",
                "'",
                "}",
                "#",
                "\nuse Mall;\n",
                "\nsub sum {}\n",
                "\npackage Other;\n",
                "\npush @EXPORT, 'tax';\n",
                "\nno Tools 'rub';\n",
                "\n__END__\n"),
            Arbitraries.of(Then.class))
        .as(Step::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(8);
  }

  @Property(tries = 25, seed = "7")
  void editsGiveTheAnswersOfAFreshStart(@ForAll("steps") List<Step> steps) throws IOException {
    Path root = Files.createTempDirectory("fresh-start");
    try {
      Codebase edited = EditorFixture.of(root, WORKSPACE).codebase();
      Map<Path, String> buffers = new HashMap<>();
      for (Step step : steps) {
        answers(edited);
        Path file = root.resolve(step.file());
        String before = edited.source(file).text();
        int at = before.length() * step.percent() / 100;
        String after =
            new StringBuilder(before).replace(at, at + step.deleted(), step.typed()).toString();
        buffers.put(file, after);
        edited = edited.withText(file, after);
        if (step.then() == Then.SAVE) {
          Files.writeString(file, after);
          edited = edited.withChanges(List.of(file));
        } else if (step.then() == Then.DISCARD) {
          answers(edited);
          buffers.remove(file);
          edited = edited.withoutText(file);
        }
      }
      Codebase fresh = EditorFixture.open(root);
      for (Map.Entry<Path, String> buffer : buffers.entrySet()) {
        fresh = fresh.withText(buffer.getKey(), buffer.getValue());
      }
      assertThat(answers(edited)).isEqualTo(answers(fresh));
    } finally {
      MoreFiles.deleteRecursively(root, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static List<String> answers(Codebase codebase) {
    List<Object> answers = new ArrayList<>();
    for (Path path : codebase.files()) {
      SourceFile file = codebase.source(path);
      answers.add(LintFindings.in(codebase, path));
      answers.add(Outline.of(codebase, path));
      answers.add(Importers.of(codebase, path));
      InlayHints.in(codebase, file.span(0, file.text().length()))
          .forEach(hint -> answers.add(hint.label()));
      for (Mention mention : Mentions.in(codebase.analyze(path)).all(Mention.class).toList()) {
        int offset = mention.span().end();
        answers.add(GotoDefinition.at(codebase, path, offset));
        answers.add(Hovers.at(codebase, path, offset).map(hover -> hover.text().markdown()));
        answers.add(FindReferences.inWorkspace(codebase, path, offset, SearchProgress.NONE));
      }
    }
    return answers.stream().map(Object::toString).toList();
  }
}
