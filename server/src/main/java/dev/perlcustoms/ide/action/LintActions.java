package dev.perlcustoms.ide.action;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.diagnostics.LintFindings;
import dev.perlcustoms.ide.diagnostics.ShownFindings;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Fixer;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The linter's fixes and rewrites, as actions. */
public final class LintActions implements Action.Source {
  private static final ImmutableSet<String> TIDYING =
      ImmutableSet.of("unused-import", "duplicate-import");

  @Override
  public List<Action> at(Codebase codebase, Span selection) {
    SourceFile file = selection.file();
    List<Finding> findings = LintFindings.in(codebase, file.path());
    List<Action> actions = new ArrayList<>();
    for (Finding finding : ShownFindings.touching(codebase, selection)) {
      for (Fix fix : finding.fixes()) {
        boolean preferred = fix.equals(finding.fixes().get(0));
        actions.add(
            new Action(
                fix.title(),
                Action.Kind.QUICK_FIX,
                () -> new Change(fix.editsByFile(file)),
                finding,
                preferred));
      }
    }
    CheckedFile checked = new CheckedFile(codebase.project(file.path()), file.path());
    for (Fix fix : UseRewrites.at(checked, selection.start(), selection.end())) {
      actions.add(new Action(fix.title(), Action.Kind.REWRITE, () -> Change.in(file, fix.edits())));
    }
    List<Finding> fixable =
        findings.stream().filter(it -> it.bestFix(/* allowUnsafe= */ false).isPresent()).toList();
    if (fixable.stream().anyMatch(it -> TIDYING.contains(it.code()))
        || !UseRewrites.sortAll(checked).edits().isEmpty()) {
      actions.add(
          new Action(
              "Organize imports", Action.Kind.ORGANIZE_IMPORTS, () -> organize(codebase, file)));
    }
    if (!fixable.isEmpty()) {
      actions.add(
          new Action(
              "Apply all safe fixes",
              Action.Kind.FIX_ALL,
              () ->
                  Change.rewriting(
                      file, fixed(codebase, file.path(), codebase.linter(file.path())))));
    }
    return actions;
  }

  /** Drops unused and repeated names, then sorts each list. */
  private static Change organize(Codebase codebase, SourceFile file) {
    Path path = file.path();
    List<Rule> tidying =
        Rules.ALL.stream()
            .filter(rule -> TIDYING.contains(rule.code()))
            .filter(rule -> codebase.linter(path).levelOf(rule) != Level.OFF)
            .toList();
    String tidy = fixed(codebase, path, new Linter(tidying, Map.of()));
    Fix sort =
        UseRewrites.sortAll(new CheckedFile(codebase.withText(path, tidy).project(path), path));
    return Change.rewriting(file, Edit.apply(tidy, sort.edits()));
  }

  private static String fixed(Codebase codebase, Path file, Linter linter) {
    Fixer fixer = new Fixer(linter, /* allowUnsafe= */ false, codebase::newAmong);
    return fixer.fix(codebase.project(file), file).rewrite().after();
  }
}
