package dev.perlcustoms.evolve.convert;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.edit.ListStyle;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.search.ImportLiveness;
import dev.perlcustoms.semantics.search.UsageSearch;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Makes the workspace ask by name for the defaults that it uses of a module. */
final class ExplicitUses {
  private final Map<SourceFile, List<Edit>> edits = new LinkedHashMap<>();
  private final SetMultimap<Span, String> unused = HashMultimap.create();

  void add(Subject subject) {
    Set<String> defaults = Menu.of(subject.offered()).defaults();
    for (SemanticFile file :
        new UsageSearch(subject.file().project()).clientsOf(subject.name()).toList()) {
      file.useStatements().stream()
          .filter(statement -> statement.module().equals(subject.name()) && statement.complete())
          .forEach(statement -> spellOut(file, statement, defaults));
    }
  }

  Map<SourceFile, List<Edit>> edits() {
    return edits;
  }

  /** The defaults that a statement stops importing, since nothing needs them. */
  Set<String> unusedOf(Span statement) {
    return unused.get(statement);
  }

  private void spellOut(SemanticFile file, ImportStatement statement, Set<String> defaults) {
    Stmt.Use use = statement.syntax();
    if (defaults.isEmpty() || use.broken()) {
      return;
    }
    if (use.arguments() != null) {
      WrittenList list = new WrittenList(file.source(), use.arguments());
      for (Expr item : list.items()) {
        if (item instanceof Expr.Text tag && tag.value().matches("[:-](DEFAULT|default)")) {
          edit(file, list.replace(tag, List.copyOf(defaults)));
        }
      }
      return;
    }
    Set<String> needed = new TreeSet<>(WrittenList.ORDER);
    for (Import each : statement.imports()) {
      if (ImportLiveness.of(file, statement, each) == ImportLiveness.UNUSED) {
        unused.put(file.span(use), each.symbol().name());
      } else {
        needed.add(each.exportedName());
      }
    }
    Layout layout = new Layout(file.source());
    String list = ListStyle.of(file.source()).write(List.copyOf(needed));
    String filled = PerlText.words("", needed, "", 0);
    edit(
        file,
        Edit.insert(
            requireNonNullElse(use.version(), use.module()).end(),
            " "
                + (filled.contains("\n")
                    ? filled.replace("\n", layout.newline() + layout.indentation(use.start()))
                    : list)));
  }

  private void edit(SemanticFile file, Edit edit) {
    edits.computeIfAbsent(file.source(), source -> new ArrayList<>()).add(edit);
  }
}
