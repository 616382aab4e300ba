package dev.perlcustoms.lsp.session;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.lsp.protocol.Json;
import dev.perlcustoms.workspace.Settings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The user's settings. What is wrong in them is told to {@code complain}, and left out. */
public record Preferences(Json values) {
  public static final String SECTION = "perlCustoms";
  public static final Preferences NONE = new Preferences(Json.of(new JsonObject()));

  /** These, with whatever {@code section} sets instead; it may be bare or nested. */
  public Preferences overriddenBy(Json section) {
    Json bare = section.at(SECTION).isPresent() ? section.at(SECTION) : section;
    JsonObject merged = values.element().getAsJsonObject().deepCopy();
    for (String key :
        List.of("includePaths", "perlPath", "rules", "workspaceDiagnostics", "generalFeatures")) {
      if (bare.at(key).isPresent()) {
        merged.add(key, bare.at(key).element());
      }
    }
    return new Preferences(Json.of(merged));
  }

  public boolean workspaceDiagnostics() {
    return isOn("workspaceDiagnostics");
  }

  boolean generalFeatures() {
    return isOn("generalFeatures");
  }

  private boolean isOn(String key) {
    return !values.at(key).element().equals(new JsonPrimitive(false));
  }

  /** Settings for these folders; the command line's {@code defaults} come first. */
  Settings settings(Settings defaults, List<Path> roots, Consumer<String> complain) {
    Set<Path> includePaths = new LinkedHashSet<>(defaults.includePaths());
    Json written = values.at("includePaths");
    if (written.isPresent() && !written.element().isJsonArray() && !written.isEmptyObject()) {
      complain.accept(SECTION + ".includePaths must be a list of folders");
    }
    for (String folder : written.strings()) {
      try {
        for (Path root : roots.isEmpty() ? List.of(Path.of("").toAbsolutePath()) : roots) {
          includePaths.add(root.resolve(expand(folder, root)).normalize());
        }
      } catch (InvalidPathException e) {
        complain.accept(SECTION + ".includePaths: " + e.getMessage());
      }
    }
    Path firstRoot = roots.isEmpty() ? Path.of("") : roots.get(0);
    return new Settings(
        ImmutableList.copyOf(roots),
        ImmutableList.copyOf(includePaths),
        defaults.stubPaths(),
        defaults.systemInc(),
        values
            .at("perlPath")
            .string()
            .filter(perl -> !perl.isBlank())
            .map(perl -> expand(perl, firstRoot))
            .orElse(defaults.perl()));
  }

  ImmutableMap<String, Level> levels(Consumer<String> complain) {
    ImmutableMap.Builder<String, Level> levels = ImmutableMap.builder();
    Json rules = values.at("rules");
    for (String code : rules.keys()) {
      Optional<Level> level = rules.at(code).string().flatMap(Level::named);
      if (!Rules.codes().contains(code)) {
        complain.accept(SECTION + ".rules: " + Rules.describeUnknown(code));
      } else if (level.isEmpty()) {
        complain.accept(SECTION + ".rules: '" + code + "' must be off, on, hint, warning or error");
      } else {
        levels.put(code, level.get());
      }
    }
    return levels.buildOrThrow();
  }

  private static String expand(String path, Path root) {
    String expanded = path.replace("${workspaceFolder}", root.toString());
    return expanded.startsWith("~/")
        ? System.getProperty("user.home") + expanded.substring(1)
        : expanded;
  }
}
