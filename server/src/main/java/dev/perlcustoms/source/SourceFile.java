package dev.perlcustoms.source;

import com.google.common.base.Suppliers;
import dev.perlcustoms.grammar.SyntaxTree;
import java.nio.file.Path;
import java.util.function.Supplier;

/** One version of a file's text. Two are equal only if they are the same object. Thread-safe. */
public final class SourceFile {
  private final Path path;
  private final String text;
  private final Encoding encoding;
  private final Supplier<Lines> lines;
  private final Supplier<SyntaxTree> tree;

  public SourceFile(Path path, String text, Encoding encoding) {
    this.path = path;
    this.text = text;
    this.encoding = encoding;
    this.lines = Suppliers.memoize(() -> new Lines(text));
    this.tree = Suppliers.memoize(() -> SyntaxTree.parse(text));
  }

  public static SourceFile of(Path path, String text) {
    return new SourceFile(path, text, Encoding.UTF_8);
  }

  /** Absolute and normalized. */
  public Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  public Encoding encoding() {
    return encoding;
  }

  public Lines lines() {
    return lines.get();
  }

  public SyntaxTree tree() {
    return tree.get();
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
