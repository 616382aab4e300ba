package dev.perlcustoms.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perlcustoms.cli.report.Page;
import dev.perlcustoms.cli.report.Style;
import dev.perlcustoms.config.ConfigException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;

/**
 * A command's surroundings.
 *
 * @param folder the working directory
 * @param outIsScreen whether a person reads {@code out}, and not a program
 * @param errIsScreen the same for {@code err}
 */
public record Terminal(
    InputStream in,
    PrintStream out,
    PrintStream err,
    Path folder,
    Map<String, String> environment,
    boolean outIsScreen,
    boolean errIsScreen) {

  /** Java cannot tell which stream is a terminal, so the launcher lists their descriptors. */
  public static Terminal ofProcess() {
    String screens = System.getProperty("perlcustoms.screens", "");
    return new Terminal(
        System.in,
        new PrintStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
            false,
            UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Path.of("").toAbsolutePath(),
        System.getenv(),
        screens.contains("1"),
        screens.contains("2"));
  }

  /** This terminal for a report that must leave standard output to something else. */
  public Terminal onStandardError() {
    return new Terminal(in, err, err, folder, environment, errIsScreen, errIsScreen);
  }

  public Style style() {
    return new Style(!isSet("NO_COLOR") && (isSet("FORCE_COLOR") || (outIsScreen && !isDumb())));
  }

  boolean showsProgress() {
    return errIsScreen && !isDumb();
  }

  public Path resolve(String path) {
    try {
      return folder.resolve(path).normalize();
    } catch (InvalidPathException e) {
      throw new CannotRun("%s: not a path in this locale".formatted(path));
    }
  }

  /** A path as it is reported: relative if it is under the working directory. */
  public String name(Path path) {
    if (path.equals(folder)) {
      return ".";
    }
    return (path.startsWith(folder) ? folder.relativize(path) : path).toString();
  }

  public Page page() {
    return new Page(out, style(), this::name);
  }

  public void warn(String message) {
    err.println("perl-customs: " + Style.printable(message));
  }

  /** Turns whatever ended a command into one line, and gives the status. */
  public int stop(Throwable error) {
    if (error instanceof ConfigException config) {
      warn("%s:%d: %s".formatted(name(config.file()), config.line(), config.getMessage()));
    } else {
      warn(error instanceof CannotRun ? String.valueOf(error.getMessage()) : describeBug(error));
    }
    return Exit.COULD_NOT_RUN;
  }

  String describeBug(Throwable bug) {
    if (isSet("PERL_CUSTOMS_DEBUG")) {
      bug.printStackTrace(err);
    }
    return bug instanceof OutOfMemoryError
        ? "out of memory; raise -Xmx in PERL_CUSTOMS_JAVA_OPTS"
        : "a bug in perl-customs (%s); PERL_CUSTOMS_DEBUG=1 shows where".formatted(bug);
  }

  private boolean isDumb() {
    return "dumb".equals(environment.get("TERM"));
  }

  private boolean isSet(String variable) {
    return !environment.getOrDefault(variable, "").isEmpty();
  }
}
