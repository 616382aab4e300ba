package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportIndex;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.semantics.search.ImportLiveness;
import dev.perlcustoms.semantics.search.UsageSearch;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

final class UnusedExport extends Rule {
  UnusedExport() {
    super(
        "unused-export",
        Severity.HINT,
        """
        No other file of the project uses a name that a module exports.

        A name is used if another file lists it, calls it after importing it by default or with a
        tag, or writes its full name. The users of a published library are not in its project, so
        this is for applications: turn it on with `--extend-select unused-export`, or under
        `[rules]` with `unused-export = "on"`.

        There is no fix, since the sub itself may have to go too.
        """);
  }

  @Override
  public boolean isOptIn() {
    return true;
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    if (!ExportIndex.mayExport(file.source())) {
      return;
    }
    for (ExportLists lists : ExportLists.of(file)) {
      List<Export> exports = lists.module().exports();
      if (exports.isEmpty()) {
        continue;
      }
      UsageSearch search = new UsageSearch(file.project());
      List<UsageSearch.Importer> importers = search.importersOf(file.analysis());
      for (Export export : exports) {
        Optional<Span> listed =
            export.listed().stream()
                .map(Word::span)
                .filter(file::holds)
                .map(Objects::requireNonNull)
                .findFirst();
        if (listed.isPresent()
            && importers.stream().noneMatch(importer -> needs(importer, export))
            && !isUsedOtherwise(search, lists.packageName(), export)) {
          report.accept(
              finding(
                      listed.get(),
                      "\"%s\" is exported, but nothing in the project uses it."
                          .formatted(export.name()))
                  .about(export.name())
                  .tagged(Finding.Tag.UNUSED));
        }
      }
    }
  }

  private static boolean needs(UsageSearch.Importer importer, Export export) {
    Import imported = importer.imported();
    return imported.exportedName().equals(export.name())
        && (importer.file().listedNames(importer.statement()).stream()
                .anyMatch(listed -> listed.name().equals(imported.symbol().name()))
            || ImportLiveness.of(importer.file(), importer.statement(), imported)
                != ImportLiveness.UNUSED);
  }

  /** By its full name, or through an import that is made at run time or cannot be followed. */
  private static boolean isUsedOtherwise(UsageSearch search, String module, Export export) {
    String word = SymbolName.of(export.name()).identifier();
    return search
            .usesOfPackage(module)
            .filter(use -> !use.usage().packageName().equals(module))
            .anyMatch(
                use ->
                    use.usage().name().equals(word)
                        || (use.usage().name().equals("import")
                            && use.file().text().contains(word)))
        || search
            .clientsOf(module)
            .flatMap(client -> client.useStatements().stream())
            .anyMatch(use -> use.module().equals(module) && !use.complete());
  }
}
