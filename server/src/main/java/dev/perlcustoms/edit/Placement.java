package dev.perlcustoms.edit;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@code use} line for some code belongs: at the head of that code's package.
 *
 * @param declaration the package's statement; null for a file's implicit {@code main}
 * @param statements those of the package, up to and including the one that holds the code
 */
record Placement(
    SourceFile file, Stmt.@Nullable PackageDeclaration declaration, List<Stmt> statements) {
  /** These take away or wrap what was imported before them, so they stay last. */
  private static final Pattern LAST = Pattern.compile("namespace::\\w+|MooseX::MarkAsMethods");

  static Placement of(SourceFile file, int offset) {
    Block root = file.tree().root();
    return within(root, offset, new Placement(file, null, List.of()), /* opens= */ true);
  }

  /**
   * @param opens whether {@code outer}'s package starts with this block
   */
  private static Placement within(Block block, int offset, Placement outer, boolean opens) {
    Placement placement =
        opens ? new Placement(outer.file, outer.declaration, new ArrayList<>()) : outer;
    boolean collecting = opens;
    for (Stmt statement : block.statements()) {
      if (statement.start() > offset) {
        break;
      }
      if (statement instanceof Stmt.PackageDeclaration named && named.block() == null) {
        placement = new Placement(outer.file, named, new ArrayList<>());
        collecting = true;
      } else if (collecting) {
        placement.statements.add(statement);
      }
      if (offset < statement.end()) {
        return inside(statement, offset, placement);
      }
    }
    return placement;
  }

  private static Placement inside(Node node, int offset, Placement outer) {
    if (node instanceof Stmt.PackageDeclaration named && named.block() != null) {
      return within(
          named.block(), offset, new Placement(outer.file, named, List.of()), /* opens= */ true);
    }
    if (node instanceof Block block) {
      return block.hasDeclarations() ? within(block, offset, outer, /* opens= */ false) : outer;
    }
    return Nodes.childAt(node, offset).map(child -> inside(child, offset, outer)).orElse(outer);
  }

  String packageName() {
    return declaration == null ? "main" : declaration.name().text();
  }

  Edit insert(String module, String line) {
    Layout layout = new Layout(file);
    List<Stmt> uses = statements.stream().filter(Placement::mayPrecede).toList();
    if (!uses.isEmpty()) {
      Stmt anchor = anchor(uses, module);
      return layout.statementAfter(anchor.end(), layout.indentation(anchor.start()), line);
    }
    if (declaration != null && declaration.block() == null) {
      return layout.statementAfter(
          declaration.end(), layout.indentation(declaration.start()), line);
    }
    if (!statements.isEmpty()) {
      return layout.statementBefore(statements.get(0).start(), line);
    }
    if (declaration != null && declaration.block() != null) {
      return Edit.insert(declaration.block().start() + 1, " " + line);
    }
    return file.text().startsWith("#!")
        ? layout.statementAfter(0, "", line)
        : Edit.insert(0, line + layout.newline());
  }

  /** The last {@code use}; or if the modules after the last pragma are sorted, the one before. */
  private static Stmt anchor(List<Stmt> uses, String module) {
    int first = uses.size();
    while (first > 0 && Character.isUpperCase(moduleOf(uses.get(first - 1)).charAt(0))) {
      first--;
    }
    List<String> modules = Lists.transform(uses.subList(first, uses.size()), Placement::moduleOf);
    if (modules.size() < 2 || !Comparators.isInOrder(modules, WrittenList.ORDER)) {
      return uses.get(uses.size() - 1);
    }
    long earlier = modules.stream().filter(m -> WrittenList.ORDER.compare(m, module) <= 0).count();
    return uses.get(Math.max(0, first + (int) earlier - 1));
  }

  private static boolean mayPrecede(Stmt statement) {
    return statement instanceof Stmt.UseVersion
        || (statement instanceof Stmt.Use use
            && !use.no()
            && !use.broken()
            && !LAST.matcher(use.module().text()).matches());
  }

  private static String moduleOf(Stmt statement) {
    return statement instanceof Stmt.Use use ? use.module().text() : "version";
  }
}
