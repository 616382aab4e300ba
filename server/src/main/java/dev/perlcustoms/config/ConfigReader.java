package dev.perlcustoms.config;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.source.Encoding;
import dev.perlcustoms.workspace.PerlVersion;
import dev.perlcustoms.workspace.tree.PathPatterns;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads one {@code perl-customs.toml}, and refuses whatever it does not understand. */
final class ConfigReader {
  private static final String INCLUDE_PATHS = "includePaths";
  private static final String STUB_PATHS = "stubPaths";
  private static final String INCLUDE = "include";
  private static final String EXCLUDE = "exclude";
  private static final String PERL_VERSION = "perlVersion";
  private static final String RULES = "rules";
  private static final ImmutableList<String> KEYS =
      ImmutableList.of(INCLUDE_PATHS, STUB_PATHS, INCLUDE, EXCLUDE, PERL_VERSION, RULES);

  private final Path file;
  private final Path root;
  private final Set<String> ruleCodes;

  ConfigReader(Path file, Set<String> ruleCodes) {
    this.file = file;
    this.root = requireNonNull(file.getParent());
    this.ruleCodes = ruleCodes;
  }

  Config read() {
    TomlTable toml = parse();
    for (String key : toml.keySet()) {
      if (key.equals("perlPath")) {
        throw refuse(toml, key, "a project cannot choose a program to run; use --perl instead");
      }
      if (!KEYS.contains(key)) {
        String advice = suggest(key, KEYS).orElse("the keys are " + String.join(", ", KEYS));
        throw refuse(toml, key, "unknown key '%s'; %s".formatted(key, advice));
      }
    }
    return new Config(
        root,
        folders(toml, INCLUDE_PATHS),
        toml.contains(STUB_PATHS) ? folders(toml, STUB_PATHS) : Config.defaults(root).stubPaths(),
        PathPatterns.of(root, strings(toml, INCLUDE)),
        PathPatterns.of(root, strings(toml, EXCLUDE)),
        levels(toml),
        perlVersion(toml));
  }

  /** A number will not do: TOML reads 5.40 as 5.4. */
  private @Nullable String perlVersion(TomlTable toml) {
    if (!toml.contains(PERL_VERSION)) {
      return null;
    }
    return Optional.ofNullable(toml.get(PERL_VERSION) instanceof String text ? text : null)
        .flatMap(PerlVersion::parse)
        .orElseThrow(
            () ->
                refuse(
                    toml,
                    PERL_VERSION,
                    "'perlVersion' must be a version in quotes, such as \"5.40\""));
  }

  private TomlTable parse() {
    TomlParseResult toml;
    try {
      if (Files.size(file) > SmallFiles.MOST_BYTES) {
        throw new ConfigException(
            file, 1, "it is larger than " + (SmallFiles.MOST_BYTES >> 20) + " MB");
      }
      toml = Toml.parse(Encoding.decode(Files.readAllBytes(file)).text());
    } catch (IOException e) {
      throw new ConfigException(file, 1, "cannot be read: " + FileErrors.describe(e));
    }
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw new ConfigException(file, error.position().line(), "not TOML: " + error.getMessage());
    }
    return toml;
  }

  private ImmutableList<Path> folders(TomlTable toml, String key) {
    try {
      return strings(toml, key).stream()
          .map(folder -> root.resolve(folder).normalize())
          .collect(toImmutableList());
    } catch (InvalidPathException e) {
      throw refuse(toml, key, "'%s' is not a path".formatted(e.getInput()));
    }
  }

  private ImmutableList<String> strings(TomlTable toml, String key) {
    Object value = toml.get(key);
    if (value == null) {
      return ImmutableList.of();
    }
    if (value instanceof TomlArray array
        && array.toList().stream().allMatch(String.class::isInstance)) {
      return array.toList().stream().map(String.class::cast).collect(toImmutableList());
    }
    throw refuse(toml, key, "'%s' must be a list of strings, such as [\"lib\"]".formatted(key));
  }

  private ImmutableMap<String, Level> levels(TomlTable toml) {
    if (toml.contains(RULES) && !toml.isTable(RULES)) {
      throw refuse(toml, RULES, "'rules' must be a table, begun by a line [rules]");
    }
    TomlTable rules = toml.getTableOrEmpty(RULES);
    return Maps.toMap(rules.keySet(), code -> level(rules, code));
  }

  private Level level(TomlTable rules, String code) {
    if (KEYS.contains(code)) {
      throw refuse(rules, code, "'%s' belongs above the line [rules]".formatted(code));
    }
    if (!ruleCodes.contains(code)) {
      String advice = suggest(code, ruleCodes).orElse("'perl-customs explain' lists the rules");
      throw refuse(rules, code, "unknown rule '%s'; %s".formatted(code, advice));
    }
    String levels =
        Arrays.stream(Level.values()).map(Level::label).collect(joining("\", \"", "\"", "\""));
    return Level.named(String.valueOf(rules.get(List.of(code))))
        .orElseThrow(() -> refuse(rules, code, "'%s' must be one of %s".formatted(code, levels)));
  }

  private static Optional<String> suggest(String typed, Collection<String> known) {
    return Spelling.nearest(typed, known).stream().findFirst().map("did you mean '%s'?"::formatted);
  }

  private ConfigException refuse(TomlTable table, String key, String reason) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return new ConfigException(file, position == null ? 1 : position.line(), reason);
  }
}
