package dev.perlcustoms.semantics.search;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.perlcustoms.workspace.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** Does the same work for many files at once. Interrupting the caller ends it. */
public final class AllCores {
  private AllCores() {}

  /**
   * The results in order. Of several failures the first in that order is thrown, as a loop would.
   */
  public static <F, R> List<R> map(List<F> files, Function<F, R> work) {
    ExecutorService threads =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(), Snapshot::newThread);
    try {
      List<Future<R>> pending =
          files.stream().map(file -> threads.submit(() -> work.apply(file))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> each : pending) {
        results.add(each.get());
      }
      return results;
    } catch (InterruptedException e) {
      throw new CancellationException();
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    } finally {
      threads.shutdownNow();
    }
  }

  public static <F> void forEach(List<F> files, Consumer<F> work) {
    List<F> unused =
        map(
            files,
            file -> {
              work.accept(file);
              return file;
            });
  }
}
