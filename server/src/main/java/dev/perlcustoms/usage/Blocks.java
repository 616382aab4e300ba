package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;

/** Lexical scopes, by offset. */
public final class Blocks {
  private Blocks() {}

  /** From an offset to the end of the innermost block around it, or of the file. */
  public static Span restOfBlock(SourceFile file, int offset) {
    return file.span(offset, end(file.tree().root(), offset, file.text().length()));
  }

  private static int end(Node node, int offset, int outerEnd) {
    int end = node instanceof Block ? node.end() : outerEnd;
    return Nodes.childAt(node, offset).map(child -> end(child, offset, end)).orElse(end);
  }
}
