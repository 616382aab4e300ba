package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Whoever fails to analyse a file makes this rule's finding, since no rule can run then. */
public final class UncheckedFile extends Rule {
  UncheckedFile() {
    super(
        "unchecked-file",
        Severity.WARNING,
        """
        A file or folder could not be checked.

        It is unreadable, binary or too large, it gave one rule too much to do, or it met a bug in
        perl-customs. All other files are still checked. To leave it out, add it to `exclude` in
        `perl-customs.toml`.
        """);
  }

  public Finding of(Path path, String reason) {
    return finding(SourceFile.of(path, "").span(0, 0), "Not checked: " + reason + ".");
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {}

  @Override
  protected void noteStop(CheckedFile file, Rule stopped, Consumer<Finding> report) {
    String message =
        "Not fully checked: %s has too much to look at here, and stopped."
            .formatted(stopped.code());
    report.accept(finding(file.source().span(0, 0), message));
  }
}
