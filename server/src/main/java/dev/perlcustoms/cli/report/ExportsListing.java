package dev.perlcustoms.cli.report;

import com.google.gson.stream.JsonWriter;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.facts.WordList;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The interfaces of modules. */
public record ExportsListing(Page page) {
  public void text(List<ModuleInterface> modules) {
    for (int i = 0; i < modules.size(); i++) {
      if (i > 0) {
        page.line("");
      }
      text(modules.get(i));
    }
  }

  private void text(ModuleInterface module) {
    String title = module.module() + (module.version() == null ? "" : " " + module.version());
    String file = module.file() == null ? "" : "  " + page.printableName(module.file());
    page.line(page.style().bold(Style.printable(title)) + page.style().dim(file));
    if (module.assumption() != null) {
      page.line(module.assumption().note());
    }
    page.line(describeImport(module));
    if (module.reason() != null) {
      page.line("It may offer more, because " + Style.printable(module.reason()) + ".");
    }
    section("By default", module.exports().stream().filter(Export::byDefault).flatMap(this::rows));
    section(
        "On request", module.exports().stream().filter(e -> !e.byDefault()).flatMap(this::rows));
    section("Tags", module.tags().stream().flatMap(ExportsListing::rows));
    section("Other arguments", module.words().stream().map(List::of));
  }

  private static String describeImport(ModuleInterface module) {
    if (module.exporter() == null) {
      return "It has no import.";
    }
    if (module.exporter().equals(ModuleInterface.CUSTOM)) {
      return "It has an import of its own.";
    }
    return "It exports with "
        + module.exporter()
        + (module.ownImport() ? ", behind an import of its own." : ".");
  }

  private Stream<List<String>> rows(Export export) {
    return Stream.concat(
        Stream.of(List.of(export.name(), page.place(export.definition()))),
        export.versions().entrySet().stream()
            .map(version -> List.of("  from " + version.getKey(), page.place(version.getValue()))));
  }

  private static Stream<List<String>> rows(Tag tag) {
    return Stream.concat(
        Stream.of(List.of(":" + tag.name(), members(tag.members()))),
        tag.versions().entrySet().stream()
            .map(version -> List.of("  from " + version.getKey(), members(version.getValue()))));
  }

  private static String members(WordList members) {
    return String.join(" ", members.texts()) + (members.reason() == null ? "" : " ...");
  }

  private void section(String title, Stream<List<String>> rows) {
    List<List<String>> table = rows.toList();
    if (!table.isEmpty()) {
      page.line("\n" + page.style().bold(title));
      page.table("    ", table);
    }
  }

  public void json(List<ModuleInterface> modules) throws IOException {
    page.json(
        json -> {
          json.beginObject().name("modules").beginArray();
          for (ModuleInterface module : modules) {
            module(json, module);
          }
          json.endArray().endObject();
        });
  }

  private void module(JsonWriter json, ModuleInterface module) throws IOException {
    json.beginObject().name("module").value(module.module());
    json.name("file").value(module.file() == null ? null : page.names().apply(module.file()));
    json.name("version").value(module.version());
    json.name("exporter").value(module.exporter());
    json.name("complete").value(module.complete());
    if (!module.complete()) {
      json.name("reason").value(module.reason());
    }
    if (module.assumption() != null) {
      json.name("assumes").value(module.assumption().release());
    }
    json.name("exports").beginArray();
    for (Export export : module.exports()) {
      export(json, export);
    }
    json.endArray().name("tags").beginArray();
    for (Tag tag : module.tags()) {
      tag(json, tag);
    }
    json.endArray();
    Page.strings(json.name("arguments"), module.words());
    json.endObject();
  }

  private void export(JsonWriter json, Export export) throws IOException {
    json.beginObject().name("name").value(export.name()).name("default").value(export.byDefault());
    page.definition(json.name("definition"), export.definition());
    json.name("versions").beginObject();
    for (Map.Entry<String, Definition> version : export.versions().entrySet()) {
      page.definition(json.name(version.getKey()), version.getValue());
    }
    json.endObject().endObject();
  }

  private static void tag(JsonWriter json, Tag tag) throws IOException {
    json.beginObject().name("name").value(tag.name());
    json.name("complete").value(tag.members().reason() == null);
    Page.strings(json.name("members"), tag.members().texts());
    json.name("versions").beginObject();
    for (Map.Entry<String, WordList> version : tag.versions().entrySet()) {
      Page.strings(json.name(version.getKey()), version.getValue().texts());
    }
    json.endObject().endObject();
  }
}
