package dev.perlcustoms.manifest;

import com.google.common.base.Splitter;
import com.sshtools.jini.INI;
import com.sshtools.jini.INIReader;
import java.io.IOException;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads Dist::Zilla's {@code dist.ini}. No plugin is run: a few are known by name. */
final class DistIni {
  private static final Pattern LIST_NAME =
      Pattern.compile(
          "(?i)(configure|build|test|runtime|develop)?(requires|recommends|suggests|conflicts)");
  private static final Pattern WELL_FORMED =
      Pattern.compile("\\s*+(?:;.*+|\\[[^\\]]++]\\s*+(?:;.*+)?|[^=\\[\\s][^=]*+=.*+)?");

  /** Those that are known to find no requirements. Nearly every author's bundle does. */
  private static final Pattern PLAIN_BUNDLE =
      Pattern.compile("@(?:Basic|Classic|Git\\b.*|Starter(?:::Git)?|GitHub|TestingMania)");

  private final ManifestBuilder manifest;

  private DistIni(ManifestBuilder manifest) {
    this.manifest = manifest;
  }

  /**
   * @param hasCpanfile whether there is one, from which an unknown bundle is then taken to read
   */
  static void read(ManifestBuilder manifest, boolean hasCpanfile) {
    new DistIni(manifest).read(hasCpanfile);
  }

  private void read(boolean hasCpanfile) {
    try {
      reader()
          .read(wellFormedLines())
          .sections()
          .forEach(
              (title, sections) -> {
                List<String> parts = Splitter.on('/').limit(2).trimResults().splitToList(title);
                for (INI.Section section : sections) {
                  plugin(
                      parts.get(0), parts.get(parts.size() - 1), section.rawValues(), hasCpanfile);
                }
              });
    } catch (IOException | ParseException e) {
      manifest.failOnLine(0, "it is not a valid INI file");
    }
  }

  private static INIReader reader() {
    return new INIReader.Builder()
        .withCaseSensitiveKeys()
        .withCaseSensitiveSections()
        .withoutNestedSections()
        .withoutStringQuoting()
        .withoutMultilineStrings()
        .withoutLineContinuations()
        .withEscapeMode(INI.EscapeMode.NEVER)
        .withDuplicateKeysAction(INIReader.DuplicateAction.APPEND)
        .withDuplicateSectionAction(INIReader.DuplicateAction.APPEND)
        .build();
  }

  /** The library takes lines that Dist::Zilla refuses, and does not say where it fails. */
  private String wellFormedLines() {
    List<String> lines = manifest.file().text().lines().toList();
    StringBuilder kept = new StringBuilder();
    for (int line = 0; line < lines.size(); line++) {
      if (WELL_FORMED.matcher(lines.get(line)).matches()) {
        kept.append(lines.get(line)).append('\n');
      } else {
        manifest.failOnLine(line, "this line is neither a [section] nor a setting");
      }
    }
    return kept.toString();
  }

  private void plugin(
      String plugin, String name, Map<String, String[]> settings, boolean hasCpanfile) {
    String bundle =
        plugin.equals("@Filter")
            ? setting(settings, "-bundle").or(() -> setting(settings, "bundle")).orElse(plugin)
            : plugin;
    if (plugin.startsWith("AutoPrereqs")
        || (bundle.startsWith("@") && !hasCpanfile && !PLAIN_BUNDLE.matcher(bundle).matches())) {
      manifest.markAutomatic();
    } else if (plugin.equals("Prereqs")
        || plugin.equals("OSPrereqs")
        || plugin.equals("PerlVersionPrereqs")
        || plugin.equals("OptionalFeature")) {
      prerequisites(name, settings, plugin.equals("OptionalFeature"));
    }
  }

  private void prerequisites(String name, Map<String, String[]> settings, boolean feature) {
    Matcher named = LIST_NAME.matcher(name.substring(name.lastIndexOf('-') + 1));
    boolean isNamed = named.matches();
    Phase phase =
        setting(settings, "-phase")
            .or(() -> Optional.ofNullable(isNamed ? named.group(1) : null))
            .flatMap(Phase::named)
            .orElse(Phase.RUNTIME);
    String relation =
        setting(settings, "-relationship")
            .or(() -> setting(settings, "-type"))
            .orElse(isNamed ? named.group(2) : "requires");
    if (!relation.equalsIgnoreCase("conflicts")) {
      for (String module : settings.keySet()) {
        manifest.add(
            module,
            setting(settings, module).orElse("0"),
            phase,
            feature || !relation.equalsIgnoreCase("requires"),
            null);
      }
    }
  }

  private static Optional<String> setting(Map<String, String[]> settings, String key) {
    return Stream.of(settings.getOrDefault(key, new String[0])).findFirst();
  }
}
