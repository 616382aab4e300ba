package dev.perlcustoms.lsp.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.hash.Hashing;
import dev.perlcustoms.ide.diagnostics.LintFindings;
import dev.perlcustoms.ide.diagnostics.ShownFindings;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.session.Background;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticCodeDescription;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.DocumentDiagnosticParams;
import org.eclipse.lsp4j.PreviousResultId;
import org.eclipse.lsp4j.RelatedFullDocumentDiagnosticReport;
import org.eclipse.lsp4j.RelatedUnchangedDocumentDiagnosticReport;
import org.eclipse.lsp4j.WorkspaceDiagnosticParams;
import org.jspecify.annotations.Nullable;

/** Findings as diagnostics, and the requests that pull them. */
public final class Diagnostics {
  private Diagnostics() {}

  public static void route(Router router) {
    router.query(
        "textDocument/diagnostic", DocumentDiagnosticParams.class, Diagnostics::ofDocument);
    router.query("workspace/diagnostic", WorkspaceDiagnosticParams.class, Diagnostics::ofWorkspace);
  }

  static List<Diagnostic> in(View view, Path file) {
    return view.isReadOnly(file)
        ? List.of()
        : findings(view, file).stream().map(finding -> of(view, finding)).toList();
  }

  private static List<Finding> findings(View view, Path file) {
    try {
      return ShownFindings.in(view.codebase(), file);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      Log.bug("Checking " + file, e);
      return LintFindings.unchecked(file, "it met a bug in perl-customs; see the server's log");
    }
  }

  public static Diagnostic of(View view, Finding finding) {
    DiagnosticSeverity severity =
        switch (finding.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case HINT -> DiagnosticSeverity.Hint;
        };
    Diagnostic diagnostic =
        new Diagnostic(
            Positions.range(finding.span()),
            finding.message(),
            severity,
            "perl-customs",
            finding.code());
    if (finding.tag() != null && view.can(Ability.DIAGNOSTIC_TAGS)) {
      boolean unused = finding.tag() == Finding.Tag.UNUSED;
      diagnostic.setTags(List.of(unused ? DiagnosticTag.Unnecessary : DiagnosticTag.Deprecated));
    }
    if (!finding.related().isEmpty() && view.can(Ability.DIAGNOSTIC_RELATED)) {
      diagnostic.setRelatedInformation(
          finding.related().stream()
              .map(it -> new DiagnosticRelatedInformation(view.location(it.span()), it.message()))
              .toList());
    }
    if (view.can(Ability.DIAGNOSTIC_HELP)) {
      HelpPages.uri(finding.code())
          .map(DiagnosticCodeDescription::new)
          .ifPresent(diagnostic::setCodeDescription);
    }
    return diagnostic;
  }

  private static Object ofDocument(View view, DocumentDiagnosticParams params) {
    List<Diagnostic> diagnostics = in(view, view.path(params.getTextDocument()));
    String id = resultId(diagnostics);
    if (id.equals(params.getPreviousResultId())) {
      return new RelatedUnchangedDocumentDiagnosticReport(id);
    }
    RelatedFullDocumentDiagnosticReport report =
        new RelatedFullDocumentDiagnosticReport(diagnostics);
    report.setResultId(id);
    return report;
  }

  private static Map<String, List<WorkspaceReportItem>> ofWorkspace(
      View view, WorkspaceDiagnosticParams params) {
    Map<Path, PreviousResultId> known = new HashMap<>();
    requireNonNullElse(params.getPreviousResultIds(), List.<PreviousResultId>of())
        .forEach(previous -> known.put(view.path(previous.getUri()), previous));
    List<WorkspaceReportItem> reports = new ArrayList<>();
    boolean all = view.preferences().workspaceDiagnostics();
    for (Path file : all ? LintFindings.checkedFiles(view.codebase()) : view.documents().keySet()) {
      Background.checkCancelled();
      reports.add(report(view.uri(file), view.version(file), in(view, file), known.remove(file)));
    }
    // What is left is no longer ours to check, so its diagnostics have to go.
    known.values().forEach(gone -> reports.add(report(gone.getUri(), null, List.of(), gone)));
    return Map.of("items", reports);
  }

  private static WorkspaceReportItem report(
      String uri,
      @Nullable Integer version,
      List<Diagnostic> diagnostics,
      @Nullable PreviousResultId previous) {
    String id = resultId(diagnostics);
    return previous != null && id.equals(previous.getValue())
        ? new WorkspaceReportItem("unchanged", uri, version, id, null)
        : new WorkspaceReportItem("full", uri, version, id, diagnostics);
  }

  private static String resultId(List<Diagnostic> diagnostics) {
    return Hashing.farmHashFingerprint64().hashString(diagnostics.toString(), UTF_8).toString();
  }
}
