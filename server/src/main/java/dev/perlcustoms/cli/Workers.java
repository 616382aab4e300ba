package dev.perlcustoms.cli;

import static com.google.common.util.concurrent.Uninterruptibles.getUninterruptibly;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Does one job for each file, on all cores. A job that fails costs only its own file. */
record Workers(Terminal terminal) {
  /** What to put in the place of a file's result. */
  interface Fallback<T> {
    T of(Path file, String reason);
  }

  /** The results, in the order of the files. */
  <T> ImmutableList<T> map(List<Path> files, Function<Path, T> job, Fallback<T> fallback) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(), Snapshot::newThread);
    try (Progress progress = new Progress(terminal, files.size())) {
      List<Future<T>> pending =
          files.stream().map(file -> pool.submit(() -> job.apply(file))).toList();
      ImmutableList.Builder<T> results = ImmutableList.builder();
      for (int i = 0; i < files.size(); i++) {
        try {
          results.add(requireNonNull(getUninterruptibly(pending.get(i))));
        } catch (ExecutionException e) {
          results.add(fallback.of(files.get(i), describe(requireNonNull(e.getCause()))));
        }
        progress.show(i + 1);
      }
      return results.build();
    } finally {
      pool.shutdownNow();
    }
  }

  private String describe(Throwable failure) {
    return failure instanceof UnreadableFileException
        ? String.valueOf(failure.getMessage())
        : terminal.describeBug(failure);
  }
}
