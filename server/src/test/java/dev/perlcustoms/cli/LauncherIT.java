package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.testing.ProjectText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher, with a Maven that only copies the jar which this build made. */
class LauncherIT {
  private record Outcome(int status, String out, String err) {}

  private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  @TempDir Path folder;

  private Path copy;
  private Path launcher;
  private int runs;

  @BeforeEach
  void copyTheLauncher() throws IOException {
    copy = folder.resolve("a checkout");
    launcher = copy.resolve("bin/perl-customs");
    script(launcher, Files.readString(CHECKOUT.resolve("bin/perl-customs")));
    ProjectText.write(copy.resolve("server/src/main/Main.java"), "");
    String options = "packaging/lib/jvm.options";
    ProjectText.write(copy.resolve(options), Files.readString(CHECKOUT.resolve(options)));
    maven("echo noise; echo built >> builds; sleep 1; cp \"$BUILT_JAR\" server/target/");
  }

  @Test
  void buildsOnceForTwoAtOnceAndAgainWhenStale() throws Exception {
    Callable<Outcome> first = start("\"$LAUNCHER\" --version");
    Callable<Outcome> second = start("\"$LAUNCHER\" --version");
    List<Outcome> both = List.of(first.call(), second.call());
    assertThat(both).allSatisfy(run -> assertThat(run.out).matches("perl-customs \\d\\S+\n"));
    assertThat(both).filteredOn(run -> run.err.contains("building")).hasSize(1);
    assertThat(start("\"$LAUNCHER\" --version").call().err).isEmpty();
    assertThat(copy.resolve("builds")).hasContent("built");

    Files.setLastModifiedTime(
        copy.resolve("server/target/perl-customs.jar"), FileTime.fromMillis(0));
    assertThat(start("\"$LAUNCHER\" --version").call().err).contains("building");
  }

  @Test
  void recoversFromABuildThatWasKilled() throws Exception {
    ProjectText.write(copy.resolve("server/target/perl-customs.jar"), "half a jar");
    Outcome run =
        start("sh -c 'ln -s $$ \"a checkout/server/target/build.lock\"'; \"$LAUNCHER\" --version")
            .call();
    assertThat(run.out).startsWith("perl-customs");
  }

  @Test
  void aFailedBuildIsShownAndGivesStatusTwo() throws Exception {
    maven("echo 'no compiler'; exit 1");
    Outcome run = start("\"$LAUNCHER\" check").call();
    assertThat(run.status).isEqualTo(2);
    assertThat(run.out).isEmpty();
    assertThat(run.err).contains("no compiler", "the build failed");
  }

  @Test
  void worksThroughALinkOnNonAsciiPathsInTheCLocale() throws Exception {
    // The shell makes the names, since this process may itself be unable to.
    Outcome run =
        start(
                """
                name=$(printf 'caf\\303\\251')
                mkdir "$name" && cd "$name" && ln -s '../a checkout/bin/perl-customs' customs
                echo 'nowhere();' > "$name.pl"
                LC_ALL=C ./customs check --format concise "$name.pl"
                """)
            .call();
    assertThat(run.out).startsWith("café.pl:1:1: warning:");
    assertThat(run.status).isOne();
  }

  @Test
  void worksWithoutPerl() throws Exception {
    ProjectText.write(folder.resolve("a.pl"), "use strict;\nuse List::Util qw(max);\nmax(1);\n");
    ProjectText.write(folder.resolve("b.pl"), "use Carp;\n");
    Outcome run =
        start("PATH=/absent \"$JAVA_HOME/bin/java\" -jar \"$BUILT_JAR\" check a.pl b.pl").call();
    assertThat(run.err).hasLineCount(1).contains("without perl");
    assertThat(run.status).isZero();
  }

  private void maven(String commands) throws IOException {
    script(folder.resolve("tools/mvn"), "#!/bin/sh\n" + commands + "\n");
  }

  private static void script(Path file, String text) throws IOException {
    ProjectText.write(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  /** Starts shell commands; the result waits for them. */
  private Callable<Outcome> start(String commands) throws IOException {
    Path out = folder.resolve(++runs + ".out");
    Path err = folder.resolve(runs + ".err");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", commands)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("LAUNCHER", launcher.toString());
    environment.put("BUILT_JAR", CHECKOUT.resolve("server/target/perl-customs.jar").toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    environment.remove("JAVA_TOOL_OPTIONS");
    Process process = builder.start();
    return () -> new Outcome(process.waitFor(), Files.readString(out), Files.readString(err));
  }
}
