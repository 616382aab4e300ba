package dev.perlcustoms.evolve.convert;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.config.FileErrors;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The outcome of planning a conversion.
 *
 * @param rewrites none if it is refused. The module comes last: its users' new lines work with its
 *     old text too, so the workspace is sound after each one that is saved.
 * @param obstacles why it is refused
 */
public record Conversion(
    ImmutableList<Rewrite> rewrites,
    ImmutableList<Remark> notes,
    ImmutableList<Remark> warnings,
    ImmutableList<Remark> obstacles) {

  public boolean isRefused() {
    return !obstacles.isEmpty();
  }

  /** Saves every file, or puts back those already saved. */
  public void save() throws IOException {
    Deque<Rewrite> saved = new ArrayDeque<>();
    for (Rewrite rewrite : rewrites) {
      try {
        rewrite.save();
      } catch (IOException e) {
        for (Rewrite done : saved) {
          reversed(done).save();
        }
        throw new IOException(rewrite.before().path() + ": " + FileErrors.describe(e), e);
      }
      saved.push(rewrite);
    }
  }

  private static Rewrite reversed(Rewrite rewrite) {
    SourceFile old = rewrite.before();
    return new Rewrite(new SourceFile(old.path(), rewrite.after(), old.encoding()), old.text());
  }
}
