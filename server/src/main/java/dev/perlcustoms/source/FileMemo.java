package dev.perlcustoms.source;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Something that follows from a file's text alone. It is worked out on first use and kept with the
 * file, so every snapshot that shares the file shares it too. Make one as a constant. Thread-safe.
 */
public final class FileMemo<T> {
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final int slot = COUNT.getAndIncrement();
  private final Function<SourceFile, T> work;

  public FileMemo(Function<SourceFile, T> work) {
    this.work = work;
  }

  /** Two threads may both do the work, but they go on with the same result. */
  @SuppressWarnings("unchecked") // Only this memo fills its slot.
  public T of(SourceFile file) {
    Object known = file.recall(slot);
    return (T) (known != null ? known : file.remember(slot, work.apply(file)));
  }
}
