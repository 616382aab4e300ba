package dev.perlcustoms.lint.rules;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

final class ExportWithoutImport extends Rule {
  ExportWithoutImport() {
    super(
        "export-without-import",
        Severity.WARNING,
        """
        A package has export lists, but no `import` to serve them.

        Loading Exporter is not enough: the package must import or inherit its `import`. Without
        one, `use` silently imports nothing.

        ```perl
        package Shop;
        require Exporter;             # use Exporter 'import';
        our @EXPORT_OK = qw(total);
        ```

        Adding the line is an unsafe fix, since the names then start to arrive.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (ExportLists lists : ExportLists.of(file)) {
      String packageName = lists.packageName();
      Optional<Span> first =
          lists.names().stream()
              .map(Word::span)
              .filter(file::holds)
              .map(Objects::requireNonNull)
              .findFirst();
      if (first.isEmpty()
          || lists.module().exporter() != null
          || !lists.module().complete()
          || areReadByOthers(file, packageName)
          || hasAnotherFile(file, packageName)) {
        continue;
      }
      Span span = assignedList(file, packageName).orElse(first.get());
      Edit line = file.importEdits().addLine("Exporter", List.of("import"), span.start());
      report.accept(
          finding(
                  span,
                  "%s has export lists but no import, so it exports nothing. Add `use Exporter 'import';`."
                      .formatted(packageName))
              .about(packageName)
              .withFix(Fix.unsafe("Use Exporter's import", List.of(line))));
    }
  }

  /** This file is then only a part of the package, and the other may have the import. */
  private static boolean hasAnotherFile(CheckedFile file, String packageName) {
    return file.project()
        .snapshot()
        .locate(packageName, file.analysis().searchPath())
        .filter(path -> !path.getFileName().equals(file.source().path().getFileName()))
        .isPresent();
  }

  /** Another module may pass them on, as in {@code push @EXPORT, @Shop::EXPORT}. */
  private static boolean areReadByOthers(CheckedFile file, String packageName) {
    Pattern read =
        Pattern.compile(
            "@%1$s::EXPORT(_OK)?\\b(?!\\s*=)|Exporter::\\w+\\W+%1$s\\b"
                .formatted(Pattern.quote(packageName)));
    return Stream.concat(Stream.of(file.source()), file.project().mentioning(packageName))
        .filter(
            other ->
                Stream.of("Exporter", packageName + "::EXPORT", packageName + "::EXPORT_OK")
                    .anyMatch(word -> Vocabulary.holds(other, word)))
        .anyMatch(other -> read.matcher(other.text()).find());
  }

  private static Optional<Span> assignedList(CheckedFile file, String packageName) {
    return file.topLevel().stream()
        .filter(top -> top.packageName().equals(packageName))
        .flatMap(
            top ->
                ExportLists.ARRAYS.stream().flatMap(name -> top.assignmentTo('@', name).stream()))
        .map(assign -> file.span(assign.target()))
        .findFirst();
  }
}
