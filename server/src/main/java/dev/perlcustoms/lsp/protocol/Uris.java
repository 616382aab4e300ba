package dev.perlcustoms.lsp.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Joiner;
import com.google.common.base.Strings;
import com.google.common.hash.Hashing;
import com.google.common.net.PercentEscaper;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** The paths that URIs stand for. */
public final class Uris {
  /** Some clients leave spaces, brackets and letters outside ASCII as they are. */
  private static final PercentEscaper WHAT_IS_NOT_YET_ESCAPED =
      new PercentEscaper("-._~!$&'()*+,;=:@/%", /* plusForSpace= */ false);

  private static final PercentEscaper WHAT_A_NAME_CANNOT_HOLD =
      new PercentEscaper("-._~!$&'()*+,;=:@/", /* plusForSpace= */ false);
  private static final Pattern DRIVE = Pattern.compile("/[A-Za-z]:");

  private Uris() {}

  /** Empty for anything but a file that this machine can open. */
  public static Optional<Path> file(String uri) {
    try {
      return pathText(uri, File.separatorChar == '\\')
          .map(text -> Path.of(text).toAbsolutePath().normalize());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /**
   * On Windows, {@code file:///c%3A/x} is {@code C:/x}, and {@code file://host/x} is a UNC path.
   */
  static Optional<String> pathText(String uri, boolean windows) {
    if (!uri.regionMatches(/* ignoreCase= */ true, 0, "file:/", 0, "file:/".length())) {
      return Optional.empty();
    }
    URI parsed = URI.create(WHAT_IS_NOT_YET_ESCAPED.escape(uri));
    String host = Strings.nullToEmpty(parsed.getAuthority());
    String path = parsed.getPath();
    if (host.isEmpty() || host.equals("localhost")) {
      return Optional.of(
          windows && DRIVE.matcher(path).lookingAt()
              ? Ascii.toUpperCase(path.charAt(1)) + path.substring(2)
              : path);
    }
    return windows ? Optional.of("//" + host + path) : Optional.empty();
  }

  /** The URI of a path that is relative to the folder with this one. */
  public static String below(String folder, Path relative) {
    String rest = WHAT_A_NAME_CANNOT_HOLD.escape(Joiner.on('/').join(relative));
    return folder.endsWith("/") ? folder + rest : folder + "/" + rest;
  }

  /** A made-up script in {@code folder}, for a buffer that is no file. */
  public static Path standIn(String uri, Path folder) {
    return folder.resolve("untitled-" + Hashing.murmur3_32_fixed().hashString(uri, UTF_8) + ".pl");
  }
}
