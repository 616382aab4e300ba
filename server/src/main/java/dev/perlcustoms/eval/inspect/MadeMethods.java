package dev.perlcustoms.eval.inspect;

import com.google.common.base.Ascii;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Trees;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Places a generated method at its name in the statement that asks for it. */
final class MadeMethods {
  private static final Pattern WORD = Pattern.compile("\\w+");

  private MadeMethods() {}

  /** {@code method} itself, unless {@code code} was generated. */
  static Symbol placed(Symbol method, Value code) {
    Sub sub = Values.target(code, Sub.class);
    Span start = sub == null ? null : sub.madeAt();
    Definition definition = method.definition();
    if (start == null || definition == null) {
      return method;
    }
    return new Symbol(
        method.packageName(),
        method.name(),
        method.certain(),
        new Definition(
            definition.packageName(),
            definition.name(),
            nameIn(start, method.name()),
            definition.syntax()));
  }

  /** The longest word that is the name or a part of it, as {@code size} is of {@code set_size}. */
  private static Span nameIn(Span start, String name) {
    SourceFile file = start.file();
    Matcher word =
        WORD.matcher(file.text())
            .region(start.start(), statementEnd(file.tree().root(), start.start()));
    String parts = "_" + Ascii.toLowerCase(name) + "_";
    Span best = start;
    while (word.find()) {
      if (word.end() - word.start() > best.end() - best.start()
          && parts.contains("_" + Ascii.toLowerCase(word.group()) + "_")) {
        best = file.span(word.start(), word.end());
      }
    }
    return best;
  }

  /** The end of the outermost statement that starts at an offset. */
  private static int statementEnd(Node node, int offset) {
    if (node instanceof Stmt && node.start() == offset) {
      return node.end();
    }
    List<Node> around = new ArrayList<>();
    Trees.forEachChild(
        node,
        child -> {
          if (child.start() <= offset && offset < child.end()) {
            around.add(child);
          }
        });
    return around.isEmpty() ? Math.max(offset, node.end()) : statementEnd(around.get(0), offset);
  }
}
