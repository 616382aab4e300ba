package dev.perlcustoms.ide.action;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.usage.TopLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns inheriting from Exporter into {@code use Exporter 'import'}. */
final class ImportExporter {
  private static final String EXPORTER = "Exporter";
  private static final String REPLACEMENT = "use Exporter 'import';";
  private static final Pattern OTHER_METHODS =
      Pattern.compile(
          "->\\s*(export|export_to_level|export_tags|export_ok_tags|require_version)\\b"
              + "|SUPER::(import|export)|\\bEXPORT_FAIL\\b|\\bsub\\s+import\\b");

  private final CheckedFile file;
  private final Layout layout;

  private ImportExporter(CheckedFile file) {
    this.file = file;
    this.layout = new Layout(file.source());
  }

  static Optional<Fix> at(CheckedFile file, int start, int end) {
    // These need the inheritance: the module calls, or Exporter calls back, more than import.
    if (OTHER_METHODS.matcher(file.source().text()).find()) {
      return Optional.empty();
    }
    ImportExporter action = new ImportExporter(file);
    List<TopLevel> statements = file.topLevel();
    return statements.stream()
        .filter(top -> top.statement().start() <= end && start <= top.statement().end())
        .flatMap(top -> action.convert(top, statements).stream())
        .findFirst();
  }

  private Optional<Fix> convert(TopLevel top, List<TopLevel> all) {
    Stmt statement = top.statement();
    Optional<WrittenList> parents = parents(top).map(list -> new WrittenList(file.source(), list));
    List<Expr> items = parents.map(WrittenList::items).orElse(ImmutableList.of());
    List<Expr> exporter = items.stream().filter(ImportExporter::namesExporter).toList();
    if (exporter.isEmpty() || items.stream().anyMatch(ImportExporter::isOption)) {
      return Optional.empty();
    }
    List<Edit> edits = new ArrayList<>();
    if (exporter.size() == items.size()) {
      edits.add(Edit.replace(statement, REPLACEMENT));
    } else {
      edits.add(layout.statementBefore(statement.start(), REPLACEMENT));
      edits.addAll(parents.orElseThrow().remove(exporter));
    }
    all.stream()
        .filter(other -> other.packageName().equals(top.packageName()))
        .map(TopLevel::statement)
        .filter(ImportExporter::onlyLoadsExporter)
        .findFirst()
        .ifPresent(load -> edits.add(layout.delete(load.start(), load.end())));
    // Subclasses elsewhere may count on the methods that are no longer inherited.
    return Optional.of(Fix.unsafe("Change to \"use Exporter 'import'\"", edits));
  }

  /** The list of {@code @ISA = ...}, {@code use parent ...} or {@code use base ...}. */
  private static Optional<Expr> parents(TopLevel top) {
    if (top.statement() instanceof Stmt.Use use) {
      boolean inherits = Set.of("parent", "base").contains(use.module().text());
      return inherits ? Optional.ofNullable(use.arguments()) : Optional.empty();
    }
    return top.valueOf('@', "ISA");
  }

  private static boolean onlyLoadsExporter(Stmt statement) {
    if (statement instanceof Stmt.Use use) {
      return use.module().text().equals(EXPORTER)
          && use.version() == null
          && (use.arguments() == null
              || (use.arguments() instanceof Expr.Group list && list.items().isEmpty()));
    }
    return statement instanceof Stmt.Expression expression
        && expression.expr() instanceof Expr.Call call
        && call.name().text().equals("require")
        && call.arguments().stream().anyMatch(ImportExporter::namesExporter);
  }

  private static boolean namesExporter(Expr expr) {
    return (expr instanceof Expr.Text text && text.value().equals(EXPORTER))
        || (expr instanceof Expr.Call word && word.name().text().equals(EXPORTER));
  }

  private static boolean isOption(Expr expr) {
    return expr instanceof Expr.Text text && text.value().startsWith("-");
  }
}
