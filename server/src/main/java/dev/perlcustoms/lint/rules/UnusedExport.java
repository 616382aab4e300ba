package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportIndex;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.search.ImportLiveness;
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
      List<CheckedFile> clients =
          file.project()
              .mentioning(lists.packageName())
              .map(source -> new CheckedFile(file.project(), source.path()))
              .toList();
      for (Export export : exports) {
        Optional<Span> listed =
            export.listed().stream()
                .map(Word::span)
                .filter(file::holds)
                .map(Objects::requireNonNull)
                .findFirst();
        if (listed.isPresent()
            && clients.stream()
                .noneMatch(client -> uses(client, file, lists.packageName(), export))) {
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

  private static boolean uses(CheckedFile client, CheckedFile home, String module, Export export) {
    String word = SymbolName.of(export.name()).identifier();
    if (client.usages().named(word).stream()
        .anyMatch(usage -> usage.owner().equals(module) && !usage.packageName().equals(module))) {
      return true;
    }
    for (ImportStatement statement : client.useStatements()) {
      if (statement.module().equals(module) && !statement.complete()) {
        return true;
      }
      for (Import imported : statement.imports()) {
        boolean isIt =
            imported.exportedName().equals(export.name())
                && (statement.module().equals(module)
                    || Origins.same(imported.symbol().definition(), export.definition()));
        if (isIt
            && (client.listedNames(statement).stream()
                    .anyMatch(listed -> listed.name().equals(imported.symbol().name()))
                || ImportLiveness.of(client, statement, imported) != ImportLiveness.UNUSED)) {
          return true;
        }
      }
    }
    // An import made at run time shows only as a string.
    return !client.source().path().equals(home.source().path())
        && client.usages().named("import").stream()
            .anyMatch(usage -> module.equals(usage.invocant()))
        && client.source().text().contains(word);
  }
}
