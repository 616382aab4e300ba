package dev.perlcustoms.cli.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.gson.stream.JsonWriter;
import dev.perlcustoms.evolve.diff.Difference;
import dev.perlcustoms.evolve.diff.Difference.Impact;
import dev.perlcustoms.evolve.diff.ModuleChanges;
import dev.perlcustoms.evolve.diff.ReleaseDiff;
import dev.perlcustoms.evolve.diff.ReleaseDiff.BrokenUse;
import dev.perlcustoms.facts.Severity;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;

/** Prints how two releases differ. */
public record DiffReport(Page page, ReleaseDiff diff) {
  private static final String SAME_VERSION = "a breaking change under an unchanged $VERSION";

  public void text() {
    Style style = page.style();
    for (ModuleChanges module : diff.modules()) {
      page.line(style.bold(Style.printable(module.module() + versions(module))));
      for (Difference difference : module.differences()) {
        String label = Strings.padEnd(difference.impact().label(), 12, ' ');
        page.line("  " + paint(difference.impact(), label) + Style.printable(describe(difference)));
      }
      if (module.breaksUnderSameVersion()) {
        page.line("  note        " + SAME_VERSION);
      }
      page.line("");
    }
    if (!diff.brokenUses().isEmpty()) {
      page.line(style.bold("Use lines that break"));
      diff.brokenUses()
          .forEach(use -> page.line(Style.printable("  " + place(use) + ": " + use.message())));
      page.line("");
    }
    page.line(summary());
  }

  public void markdown() {
    page.line("# Interface changes\n\n" + summary());
    for (ModuleChanges module : diff.modules()) {
      page.line("\n## " + escape(module.module() + versions(module)) + "\n");
      module
          .differences()
          .forEach(
              each ->
                  page.line(
                      "- **%s**: %s".formatted(each.impact().label(), escape(describe(each)))));
      if (module.breaksUnderSameVersion()) {
        page.line("- **note**: " + escape(SAME_VERSION));
      }
    }
    if (!diff.brokenUses().isEmpty()) {
      page.line("\n## Use lines that break\n");
      diff.brokenUses().forEach(use -> page.line("- " + escape(place(use) + ": " + use.message())));
    }
  }

  public void json() throws IOException {
    page.json(
        json -> {
          json.beginObject().name("breaking").value(diff.isBreaking()).name("modules").beginArray();
          for (ModuleChanges module : diff.modules()) {
            write(json, module);
          }
          json.endArray().name("brokenUses").beginArray();
          for (BrokenUse use : diff.brokenUses()) {
            json.beginObject();
            json.name("file").value(page.name(use.statement()));
            json.name("line").value(use.statement().line());
            json.name("module").value(use.module());
            json.name("message").value(use.message());
            json.endObject();
          }
          json.endArray().endObject();
        });
  }

  private static void write(JsonWriter json, ModuleChanges module) throws IOException {
    json.beginObject();
    json.name("module").value(module.module());
    json.name("oldVersion").value(module.oldVersion());
    json.name("newVersion").value(module.newVersion());
    json.name("breaksUnderSameVersion").value(module.breaksUnderSameVersion());
    json.name("changes").beginArray();
    for (Difference difference : module.differences()) {
      json.beginObject();
      json.name("kind").value(difference.kind().code());
      json.name("impact").value(difference.impact().label());
      json.name("name").value(difference.name());
      json.name("version")
          .value(difference.version() == null ? null : difference.version().toString());
      json.name("message").value(difference.message());
      json.endObject();
    }
    json.endArray().endObject();
  }

  private String summary() {
    return diff.modules().isEmpty()
        ? "No interface changed."
        : Stream.of(Impact.values())
            .map(impact -> diff.count(impact) + " " + impact.label())
            .collect(joining(", ", "Changes: ", "."));
  }

  private String paint(Impact impact, String text) {
    return switch (impact) {
      case BREAKING -> page.style().red(text);
      case UNKNOWN -> page.style().of(Severity.WARNING, text);
      case COMPATIBLE -> page.style().green(text);
    };
  }

  private String place(BrokenUse use) {
    return page.name(use.statement()) + ":" + use.statement().line();
  }

  private static String versions(ModuleChanges module) {
    return Stream.of(module.oldVersion(), module.newVersion())
        .filter(Objects::nonNull)
        .distinct()
        .map(version -> " " + version)
        .collect(joining(" ->"));
  }

  private static String describe(Difference difference) {
    return (difference.version() == null ? "" : "at " + difference.version() + ": ")
        + difference.message();
  }

  private static String escape(String text) {
    return Style.printable(text).replaceAll("[\\\\`*_\\[\\]<>|$&~@#]", "\\\\$0");
  }
}
