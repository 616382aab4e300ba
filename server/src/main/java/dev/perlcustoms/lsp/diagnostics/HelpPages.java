package dev.perlcustoms.lsp.diagnostics;

import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.lsp.protocol.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Each rule's help as a file in the user's cache folder, so that a link to it works offline and
 * describes the release that is running.
 */
final class HelpPages {
  private static final Map<String, Optional<String>> URI_BY_CODE = new ConcurrentHashMap<>();

  private HelpPages() {}

  /** Empty if the page cannot be written. */
  static Optional<String> uri(String code) {
    return URI_BY_CODE.computeIfAbsent(code, key -> Rules.withCode(key).flatMap(HelpPages::write));
  }

  private static Optional<String> write(Rule rule) {
    Path folder = cacheFolder().resolve("perl-customs/help");
    Path page = folder.resolve(rule.code() + ".md");
    try {
      Files.createDirectories(folder);
      Files.writeString(page, "# " + rule.code() + "\n\n" + rule.help());
      return Optional.of(page.toUri().toString());
    } catch (IOException e) {
      Log.warning("Cannot write " + page + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  private static Path cacheFolder() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    return chosen == null || chosen.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".cache")
        : Path.of(chosen).toAbsolutePath();
  }
}
