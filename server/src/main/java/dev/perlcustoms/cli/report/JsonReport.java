package dev.perlcustoms.cli.report;

import com.google.gson.stream.JsonWriter;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.io.IOException;
import java.util.List;

/** Findings for scripts. Fields may be added, but never renamed or removed. */
final class JsonReport {
  private JsonReport() {}

  static void write(Report report, Page page, boolean statistics) throws IOException {
    page.json(
        json -> {
          json.beginObject();
          json.name("files").value(report.files());
          json.name("fixed").value(report.fixed());
          json.name("diagnostics").beginArray();
          for (Finding finding : report.findings()) {
            diagnostic(json, finding, page);
          }
          json.endArray().name("unjudged").beginArray();
          for (Unjudged group : report.unjudged()) {
            unjudged(json, group, page);
          }
          json.endArray();
          if (report.baseline() != null) {
            json.name("baseline").beginObject();
            json.name("accepted").value(report.baseline().findings());
            json.name("gone").value(report.baseline().gone()).endObject();
          }
          if (statistics) {
            statistics(json, report);
          }
          json.endObject();
        });
  }

  private static void unjudged(JsonWriter json, Unjudged group, Page page) throws IOException {
    json.beginObject().name("cause").value(group.code()).name("files").value(group.files());
    json.name("remedy").value(group.remedy()).name("subjects").beginArray();
    for (Unjudged.Culprit culprit : group.culprits()) {
      json.beginObject().name("name").value(culprit.doubt().subject());
      json.name("files").value(culprit.files());
      json.name("firstFile").value(page.names().apply(culprit.first()));
      json.name("reason").value(culprit.doubt().reason()).endObject();
    }
    json.endArray().endObject();
  }

  private static void statistics(JsonWriter json, Report report) throws IOException {
    json.name("statistics").beginArray();
    for (RuleCount rule : RuleCount.of(report.findings())) {
      json.beginObject().name("code").value(rule.code());
      json.name("severity").value(Style.label(rule.severity()));
      json.name("findings").value(rule.findings()).name("files").value(rule.files());
      json.name("fixable").value(rule.fixable()).endObject();
    }
    json.endArray();
  }

  private static void diagnostic(JsonWriter json, Finding finding, Page page) throws IOException {
    json.beginObject();
    json.name("file").value(page.name(finding.span()));
    region(json, finding.span());
    json.name("severity").value(Style.label(finding.severity()));
    json.name("code").value(finding.code());
    if (finding.symbol() != null) {
      json.name("symbol").value(finding.symbol());
    }
    json.name("message").value(finding.message());
    json.name("related").beginArray();
    for (Problem.Related related : finding.related()) {
      json.beginObject().name("file").value(page.name(related.span()));
      region(json, related.span());
      json.name("message").value(related.message()).endObject();
    }
    json.endArray();
    json.name("fixes").beginArray();
    for (Fix fix : finding.fixes()) {
      fix(json, fix, finding.span().file(), page);
    }
    json.endArray().endObject();
  }

  private static void fix(JsonWriter json, Fix fix, SourceFile home, Page page) throws IOException {
    json.beginObject().name("title").value(fix.title()).name("safe").value(fix.safe());
    edits(json, home, fix.edits());
    // A list of their own, so that a script which knows only "edits" never misapplies them.
    if (!fix.elsewhere().isEmpty()) {
      json.name("otherFiles").beginArray();
      for (SourceFile other : fix.elsewhere().keySet()) {
        json.beginObject().name("file").value(page.names().apply(other.path()));
        edits(json, other, fix.elsewhere().get(other));
        json.endObject();
      }
      json.endArray();
    }
    json.endObject();
  }

  private static void edits(JsonWriter json, SourceFile file, List<Edit> edits) throws IOException {
    json.name("edits").beginArray();
    for (Edit edit : edits) {
      region(json.beginObject(), file.span(edit.start(), edit.end()));
      json.name("text").value(edit.replacement()).endObject();
    }
    json.endArray();
  }

  private static void region(JsonWriter json, Span span) throws IOException {
    Region region = Region.of(span);
    json.name("line").value(region.line()).name("column").value(region.column());
    json.name("endLine").value(region.endLine()).name("endColumn").value(region.endColumn());
  }
}
