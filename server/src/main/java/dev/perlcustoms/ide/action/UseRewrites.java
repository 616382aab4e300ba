package dev.perlcustoms.ide.action;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.lint.CheckedFile;

/** What an editor offers beside the fixes of findings. */
public final class UseRewrites {
  private UseRewrites() {}

  /** The actions for the statements that a selection touches. */
  public static ImmutableList<Fix> at(CheckedFile file, int start, int end) {
    ImmutableList.Builder<Fix> actions = ImmutableList.builder();
    for (ImportStatement statement : file.useStatements()) {
      if (statement.syntax().start() <= end && start <= statement.syntax().end()) {
        MakeExplicit.of(file, statement).ifPresent(actions::add);
        SortList.of(file, statement).ifPresent(actions::add);
      }
    }
    ImportExporter.at(file, start, end).ifPresent(actions::add);
    return actions.build();
  }

  /** Sorts every import list. No line moves, since the order of {@code use} lines can matter. */
  public static Fix sortAll(CheckedFile file) {
    return Fix.safe(
        "Sort all import lists",
        file.useStatements().stream()
            .flatMap(statement -> SortList.of(file, statement).stream())
            .flatMap(fix -> fix.edits().stream())
            .toList());
  }
}
