package dev.perlcustoms.facts;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The name of a module or package, such as {@code Shop::Till}. */
public record ModuleName(String text) {
  private static final String SEPARATOR = "::";
  private static final String SUFFIX = ".pm";
  private static final Pattern FORM =
      Pattern.compile("[\\p{L}_]\\w*+(?:::\\w++)*+", Pattern.UNICODE_CHARACTER_CLASS);

  public static ModuleName of(String text) {
    return new ModuleName(text);
  }

  /** Whether {@code use} would take this text for a module's name. */
  public static boolean isValid(String text) {
    return FORM.matcher(text).matches();
  }

  /** The module behind a key of {@code %INC}, such as {@code Shop/Till.pm}. */
  public static Optional<ModuleName> ofKey(String key) {
    return key.endsWith(SUFFIX)
        ? Optional.of(of(key.substring(0, key.length() - SUFFIX.length()).replace("/", SEPARATOR)))
        : Optional.empty();
  }

  /** The module behind a key of {@code %INC}; for another kind of file, the key itself. */
  public static String describe(String key) {
    return ofKey(key).map(ModuleName::text).orElse(key);
  }

  /** A file's name as a module, under the innermost folder of a search path that holds it. */
  public static Optional<ModuleName> ofFile(Path file, List<Path> searchPath) {
    return searchPath.stream()
        .filter(file::startsWith)
        .max(Comparator.comparingInt(Path::getNameCount))
        .flatMap(folder -> ofKey(Joiner.on('/').join(folder.relativize(file))))
        .filter(name -> isValid(name.text));
  }

  /** {@code Shop/Till}. */
  public String folder() {
    return text.replace(SEPARATOR, "/");
  }

  /** {@code Shop/Till.pm}: what {@code require} looks for, and its key in {@code %INC}. */
  public String key() {
    return folder() + SUFFIX;
  }

  /** {@code Till}. */
  public String lastPart() {
    return text.substring(text.lastIndexOf(':') + 1);
  }

  /** {@code Shop}; empty for a name of one part. */
  public Optional<ModuleName> parent() {
    int separator = text.lastIndexOf(SEPARATOR);
    return separator <= 0 ? Optional.empty() : Optional.of(of(text.substring(0, separator)));
  }

  /** The folder in which {@code use} finds this file under this name, if its path spells it. */
  public Optional<Path> libraryOf(Path file) {
    String key = key();
    // Most files fail on their own name, and taking a path apart is slow.
    if (!file.toString().endsWith(key.substring(key.lastIndexOf('/') + 1))) {
      return Optional.empty();
    }
    Path folder = file;
    for (String part : Lists.reverse(Splitter.on('/').splitToList(key))) {
      if (folder == null || !part.equals(String.valueOf(folder.getFileName()))) {
        return Optional.empty();
      }
      folder = folder.getParent();
    }
    return Optional.ofNullable(folder);
  }

  @Override
  public String toString() {
    return text;
  }
}
