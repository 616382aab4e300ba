package dev.perlcustoms.lint;

import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A project rule for tests: {@code modules.txt} lists, one to a line, the modules that are used.
 */
public final class ListedModules extends ProjectRule {
  public ListedModules() {
    super("listed-modules", Severity.HINT, "A module is used and not listed, or the reverse.\n\n");
  }

  @Override
  protected List<Path> subjects(Project project, Path root) {
    return project.read(root.resolve("modules.txt")).map(SourceFile::path).stream().toList();
  }

  @Override
  protected List<String> takeNotes(CheckedFile file) {
    return Lists.transform(file.useStatements(), ImportStatement::module);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    Snapshot snapshot = file.project().snapshot();
    SourceFile list =
        snapshot.source(snapshot.projectRoot(file.source().path()).resolve("modules.txt"));
    for (ImportStatement use : file.useStatements()) {
      if (list.text().lines().noneMatch(use.module()::equals)) {
        Edit append = Edit.insert(list.text().length(), use.module() + "\n");
        report.accept(
            finding(file.span(use.syntax().module()), "Not listed.")
                .withFix(Fix.safe("List it", List.of()).alsoIn(list, List.of(append))));
      }
    }
  }

  @Override
  protected void judge(Project project, Notes notes, Consumer<Finding> report) {
    SourceFile list = project.snapshot().source(notes.root().resolve("modules.txt"));
    Pattern.compile("(?m)^(\\w+).*\n")
        .matcher(list.text())
        .results()
        .filter(line -> notes.complete() && !notes.byFile().containsValue(line.group(1)))
        .map(
            line ->
                finding(list.span(line.start(1), line.end(1)), "Not used.")
                    .withFix(Fix.safe("Remove it", List.of(Edit.delete(line.start(), line.end())))))
        .forEach(report);
  }
}
