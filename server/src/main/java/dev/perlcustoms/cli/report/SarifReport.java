package dev.perlcustoms.cli.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multimaps;
import com.google.common.net.PercentEscaper;
import com.google.gson.stream.JsonWriter;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Findings in SARIF 2.1.0, for code scanning services. */
record SarifReport(Page page) {
  private static final int MOST_DESCRIPTION_CHARACTERS = 1024;
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  void write(Report report) throws IOException {
    page.json(
        json -> {
          json.beginObject().name("$schema").value(SCHEMA).name("version").value("2.1.0");
          json.name("runs").beginArray().beginObject();
          tool(json, report.version());
          json.name("columnKind").value("unicodeCodePoints");
          json.name("results").beginArray();
          ImmutableListMultimap<SourceFile, Finding> byFile =
              Multimaps.index(report.findings(), finding -> finding.span().file());
          for (SourceFile file : byFile.keySet()) {
            List<String> lineHashes = LineHashes.of(file);
            for (Finding finding : byFile.get(file)) {
              result(json, finding, lineHashes.get(finding.span().line() - 1));
            }
          }
          json.endArray().endObject().endArray().endObject();
        });
  }

  private static void tool(JsonWriter json, String version) throws IOException {
    json.name("tool").beginObject().name("driver").beginObject();
    json.name("name").value("perl-customs").name("version").value(version);
    json.name("rules").beginArray();
    for (Rule rule : Rules.ALL) {
      json.beginObject().name("id").value(rule.code());
      json.name("shortDescription").beginObject().name("text").value(rule.summary()).endObject();
      json.name("fullDescription").beginObject().name("text").value(description(rule)).endObject();
      json.name("help").beginObject();
      json.name("text").value(rule.help()).name("markdown").value(rule.help()).endObject();
      json.name("defaultConfiguration").beginObject();
      json.name("enabled").value(!rule.isOptIn()).name("level").value(level(rule.severity()));
      json.endObject().endObject();
    }
    json.endArray().endObject().endObject();
  }

  /** The paragraphs before a rule's first example, as far as GitHub takes them. */
  private static String description(Rule rule) {
    String prose =
        Splitter.on("\n\n")
            .splitToStream(rule.help())
            .takeWhile(paragraph -> !paragraph.startsWith("```"))
            .collect(joining(" "));
    return Ascii.truncate(
        CharMatcher.whitespace().trimAndCollapseFrom(prose, ' '),
        MOST_DESCRIPTION_CHARACTERS,
        "...");
  }

  private void result(JsonWriter json, Finding finding, String lineHash) throws IOException {
    json.beginObject().name("ruleId").value(finding.code());
    json.name("level").value(level(finding.severity()));
    message(json.name("message"), finding.message());
    location(json.name("locations").beginArray().beginObject(), finding.span());
    json.endObject().endArray();
    json.name("partialFingerprints").beginObject();
    json.name("primaryLocationLineHash").value(lineHash).endObject();
    json.name("relatedLocations").beginArray();
    for (Problem.Related related : ImmutableSet.copyOf(finding.related())) {
      location(json.beginObject(), related.span());
      message(json.name("message"), related.message());
      json.endObject();
    }
    json.endArray();
    json.name("fixes").beginArray();
    for (Fix fix : ImmutableSet.copyOf(finding.fixes())) {
      fix(json, fix, finding.span());
    }
    json.endArray().endObject();
  }

  private void fix(JsonWriter json, Fix fix, Span place) throws IOException {
    message(json.beginObject().name("description"), fix.title());
    json.name("properties").beginObject().name("safe").value(fix.safe()).endObject();
    json.name("artifactChanges").beginArray();
    ImmutableListMultimap<SourceFile, Edit> edits = fix.editsByFile(place.file());
    for (SourceFile file : edits.keySet()) {
      artifact(json.beginObject(), file.path());
      json.name("replacements").beginArray();
      for (Edit edit : edits.get(file)) {
        region(json.beginObject().name("deletedRegion"), file.span(edit.start(), edit.end()));
        json.name("insertedContent").beginObject().name("text").value(edit.replacement());
        json.endObject().endObject();
      }
      json.endArray().endObject();
    }
    json.endArray().endObject();
  }

  private void location(JsonWriter json, Span span) throws IOException {
    artifact(json.name("physicalLocation").beginObject(), span.file().path());
    region(json.name("region"), span);
    json.endObject();
  }

  private void artifact(JsonWriter json, Path path) throws IOException {
    String name = page.names().apply(path);
    String uri =
        name.equals(path.toString())
            ? path.toUri().toASCIIString()
            : new PercentEscaper("-._~/", /* plusForSpace= */ false)
                .escape(page.portableName(path));
    json.name("artifactLocation").beginObject().name("uri").value(uri).endObject();
  }

  private static void region(JsonWriter json, Span span) throws IOException {
    Region region = Region.of(span);
    json.beginObject();
    json.name("startLine").value(region.line()).name("startColumn").value(region.column());
    json.name("endLine").value(region.endLine()).name("endColumn").value(region.endColumn());
    json.endObject();
  }

  /** In a message, braces mark placeholders and square brackets mark links. */
  private static void message(JsonWriter json, String text) throws IOException {
    String escaped = text.replaceAll("[{}]", "$0$0").replaceAll("[\\[\\]]", "\\\\$0");
    json.beginObject().name("text").value(escaped).endObject();
  }

  private static String level(Severity severity) {
    return severity == Severity.HINT ? "note" : Style.label(severity);
  }
}
