package dev.perlcustoms.workspace;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Futures;
import dev.perlcustoms.eval.host.Platform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What perl says of itself. This is all that we ever ask of it: no analysed code reaches it.
 *
 * @param whyMissing why it could not be asked, in which case the rest is empty
 */
record PerlInstallation(
    PerlEnvironment environment,
    ImmutableList<Path> folders,
    @Nullable String version,
    @Nullable String architecture,
    @Nullable String os,
    @Nullable String whyMissing) {
  private static final int SECONDS_TO_ANSWER = 10;
  private static final String QUESTION =
      "print join qq{\\0}, sprintf(q{%vd}, $^V), $Config{archname}, $^O, grep { !ref } @INC";

  /** Starts to ask on a thread of its own. The result waits for the answer. */
  static Supplier<PerlInstallation> askAside(Supplier<PerlProgram> program) {
    FutureTask<PerlInstallation> answer = new FutureTask<>(() -> ask(program.get()));
    Thread thread = new Thread(answer, "asking perl");
    thread.setDaemon(true);
    thread.start();
    return () -> Futures.getUnchecked(answer);
  }

  static PerlInstallation ask(PerlProgram program) {
    String command = program.name();
    if (program.file() == null) {
      return missing(command + " was not found");
    }
    ProcessBuilder builder =
        new ProcessBuilder(program.file().toString(), "-MConfig", "-e", QUESTION)
            .directory(program.folder() == null ? null : program.folder().toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().keySet().retainAll(program.environment().keySet());
    // Only what differs is put back, since a value that is not in the locale's charset would
    // suffer.
    builder
        .environment()
        .putAll(
            Maps.filterEntries(
                program.environment(),
                each -> !each.getValue().equals(System.getenv(each.getKey()))));
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      if (!process.waitFor(SECONDS_TO_ANSWER, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        return missing(command + " did not answer");
      }
      List<String> answer =
          Splitter.on('\0')
              .splitToList(
                  new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
      if (process.exitValue() != 0 || answer.size() < 3) {
        return missing(command + " does not answer as perl does");
      }
      return new PerlInstallation(
          PerlEnvironment.of(System.getenv()),
          PerlEnvironment.absolute(
              answer.stream().skip(3).filter(folder -> !folder.equals(".")).toList()),
          answer.get(0),
          answer.get(1),
          answer.get(2),
          null);
    } catch (IOException e) {
      return missing(command + " was not found");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** What the evaluator is to predict under these settings. */
  Platform platform(Settings settings) {
    boolean asked = whyMissing == null;
    String predicted = settings.perlVersion() == null ? version : settings.perlVersion();

    return new Platform(
        predicted,
        architecture,
        os,
        asked || !settings.systemInc(),
        asked && settings.systemInc(),
        version);
  }

  private static PerlInstallation missing(String reason) {
    return new PerlInstallation(
        PerlEnvironment.of(System.getenv()), ImmutableList.of(), null, null, null, reason);
  }
}
