package dev.perlcustoms.source;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one place where paths become text, and text becomes paths, in the same way on every system.
 *
 * <p>Evaluated Perl always sees paths in the form of Unix, so that the models of File::Spec and the
 * like, and a script's own {@code s{/[^/]*$}{}}, need know no other. On Windows {@code C:\shop} is
 * {@code /C:/shop} to it, and {@code \\host\share\shop} is {@code /UNC:/host/share/shop}.
 */
public final class PerlPath {
  private static final String UNC = "/UNC:/";

  /** Up to a drive that stands after a slash, which no name on Windows can look like. */
  private static final Pattern BEFORE_DRIVE = Pattern.compile("(?s).*[/\\\\](?=(?:[A-Za-z]|UNC):)");

  private static final Pattern EXPLICIT_ON_WINDOWS =
      Pattern.compile("\\.{0,2}\\\\|[A-Za-z]:[/\\\\]");

  private PerlPath() {}

  /** A path as evaluated Perl sees it: in {@code $0}, {@code __FILE__} and {@code @INC}. */
  public static String spell(Path path) {
    String text = withSlashes(path);
    if (!isOnWindows(path) || !path.isAbsolute()) {
      return text;
    }
    return text.startsWith("//") ? UNC + text.substring(2) : "/" + text;
  }

  /** A path for reports and patches, which have forward slashes on every system. */
  public static String withSlashes(Path path) {
    return isOnWindows(path) ? path.toString().replace('\\', '/') : path.toString();
  }

  /**
   * The path that Perl code means by a text, whether {@link #spell} or its author wrote it. It is
   * not normalized, and it is empty if the system has no such names.
   *
   * @param base what a relative path starts from
   */
  public static Optional<Path> resolve(Path base, String written) {
    try {
      return Optional.of(base.resolve(isOnWindows(base) ? forWindows(written) : written));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Whether {@code require} takes a name as it is, and does not search {@code @INC} for it. */
  public static boolean isExplicit(Path base, String written) {
    return written.startsWith("/")
        || written.startsWith("./")
        || written.startsWith("../")
        || (isOnWindows(base) && EXPLICIT_ON_WINDOWS.matcher(written).lookingAt());
  }

  private static String forWindows(String written) {
    Matcher before = BEFORE_DRIVE.matcher(written);
    String text = before.lookingAt() ? written.substring(before.end()) : written;
    if (text.startsWith("UNC:")) {
      return "/" + text.substring("UNC:".length());
    }
    // The folder above C:/shop is the drive's top, and not the working folder on that drive.
    return text.length() == 2 && text.endsWith(":") ? text + "/" : text;
  }

  /** An absolute path shows its system at its start; a relative one has to be asked. */
  private static boolean isOnWindows(Path path) {
    return !path.toString().startsWith("/") && path.resolve("a/b").toString().endsWith("\\b");
  }
}
