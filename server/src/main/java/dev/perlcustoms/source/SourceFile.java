package dev.perlcustoms.source;

import com.google.common.base.Suppliers;
import dev.perlcustoms.grammar.SyntaxTree;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Arrays;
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

  /** The answers of each {@link FileMemo}. It is replaced, never changed. */
  private volatile @Nullable Object[] memos = {};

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

  @Nullable Object recall(int slot) {
    @Nullable Object[] known = memos;
    return slot < known.length ? known[slot] : null;
  }

  /** Returns the first answer that was given for a slot. */
  synchronized Object remember(int slot, Object answer) {
    Object first = recall(slot);
    if (first != null) {
      return first;
    }
    @Nullable Object[] more = Arrays.copyOf(memos, Math.max(memos.length, slot + 1));
    more[slot] = answer;
    memos = more;
    return answer;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
