package dev.perlcustoms.cli.report;

import com.google.common.collect.Lists;
import com.google.gson.stream.JsonWriter;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.source.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What {@code use} and {@code no} statements do. Only certain symbols are listed. */
public record ImportsListing(Page page) {
  /** A statement, and where it is. */
  public record Entry(Span span, ImportStatement statement) {
    Optional<Problem> refusal() {
      return statement.problems().stream()
          .filter(problem -> problem.severity() == Severity.ERROR)
          // What an absent module would import is still worth telling.
          .filter(problem -> problem.kind() != Problem.Kind.MODULE_NOT_FOUND)
          .findFirst();
    }

    List<Import> certain() {
      return statement.imports().stream().filter(each -> each.symbol().certain()).toList();
    }
  }

  public static List<Entry> entries(FileAnalysis file) {
    return file.statements().stream()
        .map(each -> new Entry(file.file().span(each.syntax().start(), each.syntax().end()), each))
        .toList();
  }

  public void text(List<Entry> entries) {
    for (Entry entry : entries) {
      ImportStatement statement = entry.statement;
      boolean idle =
          entry.certain().isEmpty()
              && statement.removed().isEmpty()
              && statement.complete()
              && entry.refusal().isEmpty();
      page.line(
          "%s:%s: %s%s"
              .formatted(
                  page.printableName(entry.span.file().path()),
                  entry.span.line(),
                  page.style()
                      .bold((statement.syntax().no() ? "no " : "use ") + statement.module()),
                  idle ? page.style().dim(" (no names)") : ""));
      page.table("    ", Lists.transform(entry.certain(), each -> row(each, statement)));
      page.table("    ", Lists.transform(statement.removed(), name -> List.of(name, "removed")));
      if (statement.assumption() != null) {
        page.line(page.style().dim("    " + statement.assumption().note()));
      }
      Optional<Problem> refusal = entry.refusal();
      if (refusal.isPresent()) {
        page.line(
            "    "
                + page.style().red("perl refuses this: ")
                + Style.printable(refusal.get().message()));
      } else if (statement.reason() != null) {
        page.line(
            page.style().dim("    perhaps more, because " + Style.printable(statement.reason())));
      }
    }
  }

  private List<String> row(Import imported, ImportStatement statement) {
    Symbol symbol = imported.symbol();
    List<String> notes = new ArrayList<>();
    if (!SymbolName.of(imported.exportedName())
        .identifier()
        .equals(SymbolName.of(symbol.name()).identifier())) {
      notes.add("renames " + imported.exportedName());
    }
    if (imported.isLexical()) {
      notes.add("lexical");
    } else if (!symbol.packageName().equals(statement.packageName())) {
      notes.add("into " + symbol.packageName());
    }
    return List.of(symbol.name(), String.join(", ", notes), page.place(symbol.definition()));
  }

  public void json(List<Entry> entries) throws IOException {
    page.json(
        json -> {
          json.beginObject().name("statements").beginArray();
          for (Entry entry : entries) {
            statement(json, entry);
          }
          json.endArray().endObject();
        });
  }

  private void statement(JsonWriter json, Entry entry) throws IOException {
    ImportStatement statement = entry.statement;
    json.beginObject();
    json.name("file").value(page.name(entry.span)).name("line").value(entry.span.line());
    json.name("module").value(statement.module());
    json.name("exporter").value(statement.exporter());
    json.name("complete").value(statement.complete());
    if (!statement.complete()) {
      json.name("reason").value(statement.reason());
    }
    if (statement.assumption() != null) {
      json.name("assumes").value(statement.assumption().release());
    }
    json.name("symbols").beginArray();
    for (Import imported : entry.certain()) {
      Symbol symbol = imported.symbol();
      json.beginObject().name("name").value(symbol.name());
      json.name("package").value(symbol.packageName());
      json.name("exportedAs").value(imported.exportedName());
      json.name("lexical").value(imported.isLexical());
      page.definition(json.name("definition"), symbol.definition());
      json.endObject();
    }
    json.endArray();
    Page.strings(json.name("removed"), statement.removed());
    json.endObject();
  }
}
