package dev.perlcustoms.workspace.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a module's library folder from its {@code package} line, without parsing it. */
final class PackageLine {
  private static final int MOST_BYTES = 64 << 10;
  private static final Pattern NAME =
      Pattern.compile(
          "\\s++(?:#.*+\\s++)?(\\w[\\w:]*+)\\s*+[;{:v\\d]", Pattern.UNICODE_CHARACTER_CLASS);

  private PackageLine() {}

  /**
   * The folder in which {@code package A::B} lies as {@code A/B.pm}.
   *
   * @param file the module, or its template
   */
  static Optional<Path> libraryOf(Path file) {
    Path module =
        Templates.product(String.valueOf(file.getFileName()))
            .map(file::resolveSibling)
            .orElse(file);
    String text = new String(SmallFiles.head(file, MOST_BYTES), UTF_8);
    Matcher name = NAME.matcher(text);
    for (String keyword : List.of("package", "class", "role")) {
      for (int at = text.indexOf(keyword); at >= 0; at = text.indexOf(keyword, at + 1)) {
        if (startsStatement(text, at)
            && name.region(at + keyword.length(), text.length()).lookingAt()) {
          Optional<Path> library = ModuleName.of(name.group(1)).libraryOf(module);
          if (library.isPresent()) {
            return library;
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean startsStatement(String text, int at) {
    int before = at - 1;
    while (before >= 0 && " \t\uFEFF".indexOf(text.charAt(before)) >= 0) {
      before--;
    }
    return before < 0 || "\r\n;{}".indexOf(text.charAt(before)) >= 0;
  }
}
