package dev.perlcustoms.source;

import com.google.common.base.Suppliers;
import dev.perlcustoms.grammar.SyntaxTree;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One version of a file's text. Two are equal only if they are the same object. Thread-safe. */
public final class SourceFile {
  private final Path path;
  private final String text;
  private final Encoding encoding;
  private final Supplier<Lines> lines;

  // The tree yields to a shortage of memory, but is never replaced while someone holds it.
  private SoftReference<@Nullable SyntaxTree> keptTree = new SoftReference<>(null);
  private WeakReference<@Nullable SyntaxTree> liveTree = new WeakReference<>(null);

  public SourceFile(Path path, String text, Encoding encoding) {
    this.path = path;
    this.text = text;
    this.encoding = encoding;
    this.lines = Suppliers.memoize(() -> new Lines(text));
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

  public synchronized SyntaxTree tree() {
    SyntaxTree tree = keptTree.get();
    if (tree == null) {
      tree = liveTree.get();
      tree = tree != null ? tree : SyntaxTree.parse(text);
      keptTree = new SoftReference<>(tree);
      liveTree = new WeakReference<>(tree);
    }
    return tree;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
