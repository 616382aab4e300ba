package dev.perlcustoms.lint.rules;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

final class ModuleCaseMismatch extends Rule {
  ModuleCaseMismatch() {
    super(
        "module-case-mismatch",
        Severity.WARNING,
        """
        A module is found only because the disk ignores letter case.

        On Windows and macOS perl loads `strict.pm` for this line, but then calls `Strict->import`,
        which does not exist, and so does nothing. On Linux the line dies.

        ```perl
        use Strict;    # strict
        ```

        Correct the name, which is an unsafe fix, or rename the file. Where the disk minds case, this
        is `module-not-found`.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (ImportStatement statement : file.analysis().statements()) {
      // A statement has a file only if the file's path ends in the module's name.
      if (statement.moduleFile() == null) {
        loaded(file, file.span(statement.syntax().module())).ifPresent(report);
      }
      if (statement.module().equals("parent") || statement.module().equals("base")) {
        statement.arguments().words().stream()
            .map(Word::span)
            .filter(file::holds)
            .forEach(name -> loaded(file, name).ifPresent(report));
      }
    }
    Tokens tokens = file.source().tree().tokens();
    for (int i = 0; i < tokens.size() - 1; i++) {
      if (tokens.kind(i) == TokenKind.WORD
          && tokens.kind(i + 1) == TokenKind.WORD
          && tokens.is(i, "require")) {
        loaded(file, file.source().span(tokens.start(i + 1), tokens.end(i + 1))).ifPresent(report);
      }
    }
  }

  private Optional<Finding> loaded(CheckedFile file, Span name) {
    return ModuleName.isValid(name.text())
        ? file.project()
            .snapshot()
            .locate(name.text(), file.analysis().searchPath())
            .flatMap(found -> describe(name, found))
        : Optional.empty();
  }

  private Optional<Finding> describe(Span name, Path found) {
    String wanted = ModuleName.of(name.text()).key();
    String path = PerlPath.withSlashes(found);
    String actual = path.substring(Math.max(0, path.length() - wanted.length()));
    if (actual.equals(wanted) || !actual.equalsIgnoreCase(wanted)) {
      return Optional.empty();
    }
    String message =
        "%s is found as %s only because this disk ignores letter case."
            .formatted(name.text(), actual);
    Finding finding = finding(name, message).about(name.text());
    return Optional.of(
        ModuleName.ofKey(actual)
            .map(
                module ->
                    finding.withFix(
                        Fix.unsafe(
                            "Change to " + module, List.of(Edit.replace(name, module.text())))))
            .orElse(finding));
  }
}
