package dev.perlcustoms.lsp.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.net.PercentEscaper;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** The paths that URIs stand for. */
public final class Uris {
  /** Some clients leave spaces, brackets and letters outside ASCII as they are. */
  private static final PercentEscaper WHAT_IS_NOT_YET_ESCAPED =
      new PercentEscaper("-._~!$&'()*+,;=:@/%", /* plusForSpace= */ false);

  private Uris() {}

  /** Empty for anything but a local file. */
  public static Optional<Path> file(String uri) {
    if (!uri.startsWith("file:")) {
      return Optional.empty();
    }
    try {
      String escaped = WHAT_IS_NOT_YET_ESCAPED.escape(uri.replace("file://localhost/", "file:///"));
      return Optional.of(Path.of(URI.create(escaped)).toAbsolutePath().normalize());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The file, or for a buffer that is none, a made-up script in {@code folder}. */
  public static Path pathOf(String uri, Path folder) {
    return file(uri)
        .orElseGet(
            () ->
                folder.resolve(
                    "untitled-" + Hashing.murmur3_32_fixed().hashString(uri, UTF_8) + ".pl"));
  }
}
