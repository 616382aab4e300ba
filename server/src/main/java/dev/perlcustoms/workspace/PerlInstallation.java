package dev.perlcustoms.workspace;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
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

  static PerlInstallation ask(@Nullable String program) {
    String command = program == null ? "perl" : program;
    ProcessBuilder builder =
        new ProcessBuilder(command, "-MConfig", "-e", QUESTION)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    // PERL5OPT would load code, and a folder in PERL5LIB could hold a Config.pm.
    builder
        .environment()
        .keySet()
        .removeAll(
            List.of("PERL5OPT", "PERL5LIB", "PERLLIB", "PERL_USE_UNSAFE_INC", "PERL_UNICODE"));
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

  private static PerlInstallation missing(String reason) {
    return new PerlInstallation(
        PerlEnvironment.of(System.getenv()), ImmutableList.of(), null, null, null, reason);
  }
}
