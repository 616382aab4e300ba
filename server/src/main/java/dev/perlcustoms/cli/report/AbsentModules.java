package dev.perlcustoms.cli.report;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.workspace.catalogue.Catalogue;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry;
import dev.perlcustoms.workspace.catalogue.CoreModules;
import dev.perlcustoms.workspace.catalogue.Distributions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The modules that were not found, for a person: each once, and then how to get them. */
final class AbsentModules {
  private static final int MOST_FOLDERS_NAMED = 20;

  private final Page page;
  private final Report report;
  private final ImmutableListMultimap<String, Finding> byModule;

  AbsentModules(Page page, Report report) {
    this.page = page;
    this.report = report;
    this.byModule =
        Multimaps.index(
            report.findings().stream().filter(AbsentModules::isAbsence).toList(),
            finding -> requireNonNull(finding.symbol()));
  }

  private static boolean isAbsence(Finding finding) {
    return finding.code().equals(Problem.Kind.MODULE_NOT_FOUND.code())
        && finding.symbol() != null
        && ModuleName.isValid(finding.symbol());
  }

  /** Whether a finding is left to {@link #print}, rather than shown with its line. */
  boolean includes(Finding finding) {
    return isAbsence(finding) && !needsItsLine(requireNonNull(finding.symbol()));
  }

  /** A name that looks misspelt, or a module that only perl has, is not mended by installing it. */
  private boolean needsItsLine(String module) {
    Finding first = byModule.get(module).get(0);
    return !first.fixes().isEmpty()
        || !first.related().isEmpty()
        || (CoreModules.contains(module) && Distributions.of(module).isEmpty());
  }

  /** Whether the same module was shown already. */
  boolean repeats(Finding finding) {
    return isAbsence(finding)
        && !byModule.get(requireNonNull(finding.symbol())).get(0).equals(finding);
  }

  /** How many places there are besides a finding's own, if it stands for all of its module's. */
  int otherPlaces(Finding finding) {
    return isAbsence(finding) ? byModule.get(requireNonNull(finding.symbol())).size() - 1 : 0;
  }

  void print() {
    if (byModule.isEmpty()) {
      return;
    }
    List<String> modules =
        byModule.keySet().stream().filter(module -> !needsItsLine(module)).sorted().toList();
    if (!modules.isEmpty()) {
      table(modules);
    }
    searchPath();
    if (!modules.isEmpty()) {
      advice(modules);
    }
    page.line("");
  }

  private void table(List<String> modules) {
    Severity worst =
        Collections.max(
            modules.stream()
                .flatMap(module -> byModule.get(module).stream())
                .map(Finding::severity)
                .toList());
    page.line(
        "%s: Cannot find %s. %s"
            .formatted(
                page.style().of(worst, Style.label(worst)),
                Page.plural(modules.size(), "module"),
                page.style().dim("[" + Problem.Kind.MODULE_NOT_FOUND.code() + "]")));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Module", "Uses", "First at"));
    for (String module : modules) {
      List<Finding> uses = byModule.get(module);
      rows.add(
          List.of(
              module,
              Strings.padStart(String.valueOf(uses.size()), 4, ' '),
              page.place(uses.get(0).span())));
    }
    page.table("    ", rows);
    page.line("");
  }

  private void searchPath() {
    List<Finding> firsts =
        byModule.keySet().stream().map(module -> byModule.get(module).get(0)).toList();
    List<String> folders = Lists.transform(report.searchPath().apply(firsts), page::printableName);
    if (folders.isEmpty()) {
      page.line("The search path is empty.");
    } else {
      page.line("Modules were looked for in:");
      page.wrapped("    ", Page.someOf(folders, MOST_FOLDERS_NAMED), ",", "");
    }
    page.line("Name any other folder with -I, or with includePaths in perl-customs.toml.");
  }

  private void advice(List<String> modules) {
    List<Assumption> known =
        modules.stream().flatMap(module -> catalogued(module).stream()).toList();
    if (!known.isEmpty()) {
      // Installing one module of a distribution brings the others; the shortest name is its main
      // one.
      Map<String, String> byDistribution = new LinkedHashMap<>();
      known.forEach(
          each ->
              byDistribution.merge(
                  each.distribution(), each.module(), (a, b) -> b.length() < a.length() ? b : a));
      page.line(
          "\nTo install %s from CPAN:"
              .formatted(
                  known.size() == modules.size()
                      ? (known.size() == 1 ? "it" : "them")
                      : known.size() + " of them"));
      command("cpanm", byDistribution.values());
      page.line("Or, on Debian and Ubuntu:");
      command(
          "sudo apt-get install",
          known.stream().map(Assumption::debianPackage).distinct().sorted().toList());
    }
    List<String> unknown = modules.stream().filter(module -> catalogued(module).isEmpty()).toList();
    if (!unknown.isEmpty()) {
      page.line(
          "\nNot in our catalogue, so perhaps misspelt or private. If CPAN has what you mean:");
      command("cpanm", unknown);
    }
  }

  private static Optional<Assumption> catalogued(String module) {
    return Catalogue.bundled()
        .find(module)
        .map(CatalogueEntry::assumption)
        .filter(each -> !each.distribution().equals("perl"));
  }

  private void command(String program, Collection<String> arguments) {
    page.wrapped("    ", Stream.concat(Stream.of(program), arguments.stream()).toList(), "", " \\");
  }
}
