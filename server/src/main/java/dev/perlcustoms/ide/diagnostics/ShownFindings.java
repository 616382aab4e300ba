package dev.perlcustoms.ide.diagnostics;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.LastEdit;
import dev.perlcustoms.ide.UnfinishedUse;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A file's findings, less those that only say that the user has not finished typing. */
public final class ShownFindings {
  private ShownFindings() {}

  public static List<Finding> in(Codebase codebase, Path file) {
    LastEdit edit = codebase.lastEdit().orElse(null);
    SourceFile edited = edit == null ? null : codebase.readable(edit.file()).orElse(null);
    if (edit == null || edited == null) {
      return LintFindings.in(codebase, file);
    }
    Optional<Span> use =
        UnfinishedUse.at(edited, edit.caret()).filter(it -> isTheOnlyChange(edit, it));
    if (use.isPresent()) {
      // Half a use swallows the next statement or hides its imports, here and for this file's
      // users.
      List<Finding> earlier =
          LintFindings.in(codebase.withText(edit.file(), edit.settledText()), file);
      return file.equals(edit.file()) ? movedAround(use.get(), earlier, edit) : earlier;
    }
    List<Finding> findings = LintFindings.in(codebase, file);
    return file.equals(edit.file()) && edit.typed()
        ? findings.stream().filter(finding -> !isBeingTyped(finding, edited, edit)).toList()
        : findings;
  }

  /** Those that a selection touches, with fixes that fit the present text. */
  public static List<Finding> touching(Codebase codebase, Span selection) {
    Path file = selection.file().path();
    List<Finding> touched =
        LintFindings.in(codebase, file).stream()
            .filter(
                it -> it.span().start() <= selection.end() && selection.start() <= it.span().end())
            .toList();
    List<Finding> shown = touched.isEmpty() ? touched : in(codebase, file);
    return touched.stream()
        .filter(finding -> shown.stream().anyMatch(it -> it.span().samePlace(finding.span())))
        .toList();
  }

  /** Whether a pause in typing may show more. */
  public static boolean waitForPause(Codebase codebase) {
    return codebase.lastEdit().filter(edit -> edit.typed() && !edit.paused()).isPresent();
  }

  /** A paste that ends in half a {@code use} has brought other code, which is to be checked. */
  private static boolean isTheOnlyChange(LastEdit edit, Span use) {
    Edit change = LastEdit.between(edit.settledText(), use.file().text());
    return change.start() >= use.start()
        || use.file().span(change.start(), use.start()).text().strip().indexOf('\n') < 0;
  }

  /** The findings of the settled text, at their places in the present one. */
  private static List<Finding> movedAround(Span use, List<Finding> earlier, LastEdit edit) {
    SourceFile file = use.file();
    Edit change = LastEdit.between(edit.settledText(), file.text());
    int growth = file.text().length() - edit.settledText().length();

    List<Finding> moved = new ArrayList<>();
    for (Finding finding : earlier) {
      Span was = finding.span();
      boolean above = was.end() <= change.start();
      if (above || was.start() >= change.end()) {
        Span now =
            above
                ? file.span(was.start(), was.end())
                : file.span(was.start() + growth, was.end() + growth);
        if (now.end() < use.start() || now.start() > use.end()) {
          moved.add(at(now, finding));
        }
      }
    }
    return moved;
  }

  private static Finding at(Span span, Finding finding) {
    return new Finding(
        finding.code(),
        finding.severity(),
        span,
        finding.message(),
        finding.symbol(),
        finding.related(),
        finding.tag(),
        ImmutableList.of());
  }

  /**
   * The word at the caret waits until the user leaves it. The rest of its line waits for a pause,
   * since the sub that it calls or exports may be written next. A finished {@code use} never waits.
   */
  private static boolean isBeingTyped(Finding finding, SourceFile file, LastEdit edit) {
    Span span = finding.span();
    int caret = edit.caret();
    boolean atCaret =
        span.touches(caret)
            || (span.end() < caret && file.span(span.end(), caret).text().matches(":{1,2}"));
    boolean onLine = file.lines().lineOf(span.start()) == file.lines().lineOf(caret);
    return (atCaret || (onLine && !edit.paused()))
        && file.tree().uses().stream()
            .noneMatch(use -> use.start() <= span.start() && span.end() <= use.end());
  }
}
