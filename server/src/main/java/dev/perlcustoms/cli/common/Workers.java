package dev.perlcustoms.cli.common;

import static com.google.common.util.concurrent.Futures.getUnchecked;
import static com.google.common.util.concurrent.Uninterruptibles.getUninterruptibly;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Does one job for each file, on all cores. A job that fails costs only its own file. */
public record Workers(Terminal terminal) {
  /** What to put in the place of a file's result. */
  public interface Fallback<T> {
    T of(Path file, String reason);
  }

  /** The results, in the order of the files. */
  public <T> ImmutableList<T> map(List<Path> files, Function<Path, T> job, Fallback<T> fallback) {
    int threads = Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(threads, Snapshot::newThread);
    try (Progress progress = new Progress(terminal, files.size())) {
      Map<Integer, Future<T>> pending = new LinkedHashMap<>();
      // Neighbours need the same modules, which two threads would both evaluate: keep them apart.
      int stride = (files.size() + threads - 1) / threads;
      for (int first = 0; first < stride; first++) {
        for (int i = first; i < files.size(); i += stride) {
          Path file = files.get(i);
          pending.put(i, pool.submit(() -> job.apply(file)));
        }
      }
      int done = 0;
      for (Future<T> result : pending.values()) {
        Throwable unused = failureOf(result);
        progress.show(++done);
      }
      ImmutableList.Builder<T> results = ImmutableList.builder();
      for (int i = 0; i < files.size(); i++) {
        Path file = files.get(i);
        Future<T> result = requireNonNull(pending.get(i));
        if (failureOf(result) instanceof OutOfMemoryError) {
          // Another thread's file may have filled the heap, so this one gets a turn alone.
          result = pool.submit(() -> job.apply(file));
        }
        Throwable failure = failureOf(result);
        results.add(
            failure == null
                ? requireNonNull(getUnchecked(result))
                : fallback.of(file, describe(failure)));
      }
      return results.build();
    } finally {
      pool.shutdownNow();
    }
  }

  /** Waits for a job. */
  private static @Nullable Throwable failureOf(Future<?> job) {
    try {
      Object unused = getUninterruptibly(job);
      return null;
    } catch (ExecutionException e) {
      return e.getCause();
    }
  }

  private String describe(Throwable failure) {
    return failure instanceof UnreadableFileException
        ? String.valueOf(failure.getMessage())
        : terminal.describeBug(failure);
  }
}
