package dev.perlcustoms.exporter.paths;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What File::Spec and File::Basename compute on Unix, whose paths evaluated code always sees. */
public final class UnixPaths {
  private static final CharMatcher SLASH = CharMatcher.is('/');

  private UnixPaths() {}

  /** Drops doubled slashes and single dots. A {@code ..} stays, unless it follows the root. */
  static String canonpath(String path) {
    Stream<String> parts =
        Splitter.on('/').omitEmptyStrings().splitToStream(path).filter(part -> !part.equals("."));
    if (path.startsWith("/")) {
      return parts.dropWhile(".."::equals).collect(Collectors.joining("/", "/", ""));
    }
    String tidy = parts.collect(Collectors.joining("/"));
    return tidy.isEmpty() && !path.isEmpty() ? "." : tidy;
  }

  static String catdir(List<String> folders) {
    return folders.isEmpty() ? "" : canonpath(String.join("/", folders) + "/");
  }

  static String catfile(List<String> parts) {
    String file = canonpath(parts.get(parts.size() - 1));
    if (parts.size() == 1) {
      return file;
    }
    String folder = catdir(parts.subList(0, parts.size() - 1));
    return folder + (folder.endsWith("/") ? "" : "/") + file;
  }

  static String catpath(String folder, String file) {
    boolean separate =
        !folder.isEmpty() && !file.isEmpty() && !folder.endsWith("/") && !file.startsWith("/");
    return folder + (separate ? "/" : "") + file;
  }

  /** The volume, the folders and the file. A last part of dots counts among the folders. */
  static List<String> splitpath(String path) {
    String folder = path.endsWith("/.") || path.endsWith("/..") ? path : throughLastSlash(path);
    return List.of("", folder, path.substring(folder.length()));
  }

  static String throughLastSlash(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  public static String dirname(String path) {
    String folder = throughLastSlash(withoutTrailingSlashes(path));
    return folder.isEmpty() ? "." : withoutTrailingSlashes(folder);
  }

  static String basename(String path) {
    String trimmed = withoutTrailingSlashes(path);
    String name = trimmed.substring(trimmed.lastIndexOf('/') + 1);
    return !name.isEmpty() ? name : trimmed.isEmpty() ? "./" : trimmed;
  }

  private static String withoutTrailingSlashes(String path) {
    String trimmed = SLASH.trimTrailingFrom(path);
    return trimmed.isEmpty() && !path.isEmpty() ? "/" : trimmed;
  }
}
