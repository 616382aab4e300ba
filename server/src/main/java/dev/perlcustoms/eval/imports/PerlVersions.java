package dev.perlcustoms.eval.imports;

import static dev.perlcustoms.eval.host.Platform.isOlder;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.Span;
import java.util.List;

/** Carries out {@code use v5.40}, and says once when the installed perl is too old for a file. */
public final class PerlVersions {
  private static final String FIRST_BUNDLE = "5.39.2";

  private final Interpreter perl;

  public PerlVersions(Interpreter perl) {
    this.perl = perl;
  }

  public void run(Stmt.UseVersion use) {
    Span place = perl.span(use.version());
    String wanted = Versions.ofPerl(Versions.written(use.version().text(), place));
    // `use 5.10` means 5.100, and `use v6` another language.
    if (wanted == null || !wanted.matches("5\\.\\d\\d?\\..*")) {
      return;
    }
    perl.needPerl(wanted);
    if (isOlder(perl.platform().installedVersion(), wanted)) {
      report(place, wanted);
    }
    if (!isOlder(wanted, FIRST_BUNDLE)) {
      importBundle(use, wanted);
    }
  }

  private void importBundle(Stmt.UseVersion use, String version) {
    ImportRecorder recorder = new ImportRecorder(perl, perl.span(use), null, perl.currentPackage());
    Value bundle = Values.str(":" + version);
    perl.heap
        .budget()
        .unmetered(
            () ->
                perl.recording(
                    recorder,
                    () -> {
                      perl.callFrom(
                          perl.currentPackage(), Values.str("builtin"), "import", List.of(bundle));
                      return List.of();
                    }));
    perl.variables.importLexically(use, recorder.lexicals);
  }

  /** Whether a fault in a core module comes only of perl's age; that is then reported instead. */
  boolean explains(Problem problem) {
    boolean explained =
        (problem.kind() == Problem.Kind.MODULE_NOT_FOUND
                || problem.kind() == Problem.Kind.VERSION_TOO_LOW)
            && isOutdated(String.valueOf(problem.symbol()));
    if (explained) {
      report(problem.span(), String.valueOf(perl.platform().version()));
    }
    return explained;
  }

  /** What an old core module refuses, that of the needed perl may export. */
  Problem lowered(String module, Problem problem) {
    boolean unlisted =
        problem.kind() == Problem.Kind.UNKNOWN_EXPORT || problem.kind() == Problem.Kind.UNKNOWN_TAG;
    // A pragma's list is another module's, or is modelled for the needed perl.
    return unlisted && Character.isUpperCase(module.charAt(0)) && isOutdated(module)
        ? problem
            .atMost(Severity.WARNING)
            .adding(
                "This is the %s of perl %s; a newer one may differ."
                    .formatted(module, perl.platform().installedVersion()))
        : problem;
  }

  private boolean isOutdated(String module) {
    return perl.platform().isInstalledTooOld() && perl.loader.isCoreModule(module);
  }

  private void report(Span place, String wanted) {
    if (perl.findings().problems.stream()
        .noneMatch(problem -> problem.kind() == Problem.Kind.PERL_TOO_OLD)) {
      String message =
          "This needs perl %s, but the perl that was asked is %s, so its core modules may be missing or too old. Name a newer one with --perl."
              .formatted(wanted, perl.platform().installedVersion());
      perl.findings()
          .add(
              new Problem(
                  Problem.Kind.PERL_TOO_OLD,
                  Severity.WARNING,
                  place,
                  message,
                  wanted,
                  ImmutableList.of(),
                  ImmutableList.of()));
    }
  }
}
