package dev.perlcustoms.workspace.tree;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Git's settings for one repository: the system's, the user's and its own, the last winning. */
final class GitConfig {
  private static final int MOST_FILES = 20;
  private static final Pattern LINE =
      Pattern.compile("\\s*+(?:\\[([^]]*+)]\\s*+)?(?:([\\w-]++)\\s*+(?:=(.*+))?)?");

  private final Path top;
  private final Map<String, String> environment;
  private final Map<String, String> values = new HashMap<>();
  private int filesRead;

  GitConfig(Path top, Path commonFolder, Map<String, String> environment) {
    this.top = top;
    this.environment = environment;
    if (!environment.containsKey("GIT_CONFIG_NOSYSTEM")) {
      read(top, environment.getOrDefault("GIT_CONFIG_SYSTEM", "/etc/gitconfig"));
    }
    String global = environment.get("GIT_CONFIG_GLOBAL");
    if (global == null) {
      read(top, userFolder() + "/config");
    }
    read(top, global == null ? "~/.gitconfig" : global);
    read(commonFolder, "config");
  }

  /** The user's own ignore file. */
  Optional<Path> excludesFile() {
    return resolve(top, values.getOrDefault("core.excludesfile", userFolder() + "/ignore"));
  }

  boolean ignoresCase() {
    return values.getOrDefault("core.ignorecase", "").matches("(?i)true|yes|on|1");
  }

  int hashBytes() {
    return "sha256".equals(values.get("extensions.objectformat")) ? 32 : 20;
  }

  private String userFolder() {
    String base = environment.getOrDefault("XDG_CONFIG_HOME", "");
    return (base.isEmpty() ? "~/.config" : base) + "/git";
  }

  private void read(Path folder, String name) {
    Path file = resolve(folder, name).orElse(null);
    if (file == null || ++filesRead > MOST_FILES) {
      return;
    }
    String section = "";
    for (String line : SmallFiles.text(file).lines().toList()) {
      Matcher parts = LINE.matcher(line);
      if (!parts.lookingAt()) {
        continue;
      }
      section = parts.group(1) == null ? section : parts.group(1).strip();
      if (parts.group(2) != null) {
        String key = (section + "." + parts.group(2)).toLowerCase(Locale.ROOT);
        String value = parts.group(3) == null ? "true" : unquote(parts.group(3));
        values.put(key, value);
        if (key.equals("include.path")) {
          read(file.resolveSibling(""), value);
        }
      }
    }
  }

  private static String unquote(String written) {
    StringBuilder value = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < written.length(); i++) {
      char c = written.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == '#' || c == ';')) {
        break;
      } else {
        value.append(c == '\\' && i + 1 < written.length() ? written.charAt(++i) : c);
      }
    }
    return value.toString().strip();
  }

  private Optional<Path> resolve(Path folder, String name) {
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    try {
      return Optional.of(folder.resolve(name.startsWith("~/") ? home + name.substring(1) : name));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
