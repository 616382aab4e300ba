package dev.perlcustoms.evolve.convert;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.search.UsageSearch;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.workspace.Snapshot;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Holds the workspace's use of a module against its new text. */
final class Users {
  private static final ImmutableSet<String> EXPORTER_METHODS =
      ImmutableSet.of("export", "export_to_level", "require_version");

  private final Subject subject;
  private final UsageSearch search;
  private final Target target;
  private final Remarks remarks;

  Users(Subject subject, Target target, Remarks remarks) {
    this.subject = subject;
    this.search = new UsageSearch(subject.file().project());
    this.target = target;
    this.remarks = remarks;
  }

  /** Where another package reads the module's export lists. */
  Optional<Span> readerOfLists() {
    return search
        .usesOfPackage(subject.name())
        .filter(
            use ->
                !use.usage().packageName().equals(subject.name())
                    && use.usage().name().startsWith("EXPORT")
                    && ListStatements.VARIABLES.contains(use.usage().name()))
        .map(UsageSearch.Use::span)
        .findFirst();
  }

  /** Follows the module into the classes that inherit its {@code import}, and their users. */
  void check(Snapshot after, ExplicitUses explicit) {
    Set<String> seen = new HashSet<>(Set.of(subject.name()));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      String module = pending.remove();
      search.usesOfPackage(module).forEach(use -> checkCall(module, use));
      search
          .unresolvedMentionsOf(module)
          .forEach(
              place ->
                  remarks.warn(
                      place,
                      "this file is not checked as Perl, so its use of the module was not either"));
      for (SemanticFile client : search.clientsOf(module).toList()) {
        FileAnalysis was = client.analysis();
        FileAnalysis now = after.analyze(was.file().path());
        checkStatements(module, was, now, explicit);
        for (String other : was.packages()) {
          if (!other.equals(subject.name()) && inherits(was, other, module) && seen.add(other)) {
            checkHeir(was.symbols().interfaceOf(other), now.symbols().interfaceOf(other));
            pending.add(other);
          }
        }
      }
    }
  }

  private static boolean inherits(FileAnalysis analysis, String heir, String parent) {
    return analysis.symbols().array(heir, "ISA").texts().contains(parent);
  }

  private void checkHeir(ModuleInterface was, ModuleInterface now) {
    Menu.of(was)
        .lossIn(Menu.of(now))
        .ifPresent(
            loss ->
                remarks.refuse(
                    requireNonNullElse(was.declaration(), subject.declaration()),
                    "%s inherits from %s, and would %s",
                    was.module(),
                    subject.name(),
                    loss));
  }

  private void checkStatements(
      String module, FileAnalysis was, FileAnalysis now, ExplicitUses explicit) {
    List<ImportStatement> before = usesOf(module, was);
    List<ImportStatement> after = usesOf(module, now);
    for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
      Stmt.Use use = before.get(i).syntax();
      Span line = was.file().span(use.start(), use.end());
      difference(before.get(i), after.get(i), explicit.unusedOf(line))
          .ifPresent(how -> remarks.refuse(line, "with %s, this line %s", target.module(), how));
    }
  }

  private static List<ImportStatement> usesOf(String module, FileAnalysis analysis) {
    return analysis.statements().stream()
        .filter(
            each ->
                each.module().equals(module)
                    || (each.module().equals("if") && each.arguments().texts().contains(module)))
        .toList();
  }

  private static Optional<String> difference(
      ImportStatement was, ImportStatement now, Set<String> unused) {
    if (was.problems().stream()
        .anyMatch(problem -> problem.kind() == Problem.Kind.MODULE_NOT_FOUND)) {
      return Optional.of(
          "cannot be checked, because the module is not on its search path; give -I");
    }
    if (firstError(was).isPresent()) {
      return Optional.empty();
    }
    if (firstError(now).isPresent()) {
      return firstError(now).map(failure -> "would fail: " + failure.message());
    }
    if (!was.complete() || !now.complete()) {
      return Optional.of(
          "cannot be checked, because " + requireNonNullElse(was.reason(), now.reason()));
    }

    Set<String> lost = Sets.difference(Sets.difference(names(was), unused), names(now));
    Set<String> gained = Sets.difference(names(now), names(was));
    if (!lost.isEmpty()) {
      return Optional.of("would no longer import " + Remarks.some(lost));
    }
    if (!gained.isEmpty()) {
      return Optional.of("would also import " + Remarks.some(gained));
    }
    return was.removed().equals(now.removed())
        ? Optional.empty()
        : Optional.of("would take away other names");
  }

  private static Optional<Problem> firstError(ImportStatement statement) {
    return statement.problems().stream()
        .filter(problem -> problem.severity() == Severity.ERROR)
        .findFirst();
  }

  private static Set<String> names(ImportStatement statement) {
    return statement.imports().stream().map(each -> each.symbol().name()).collect(toImmutableSet());
  }

  private void checkCall(String module, UsageSearch.Use use) {
    String name = use.usage().name();
    if (use.usage().kind() != Usage.Kind.METHOD || !module.equals(use.usage().invocant())) {
      return;
    }
    if (name.equals("import")) {
      remarks.warn(use.span(), "this call of import is no use line, and was not checked");
    } else if (target != Target.EXPORTER
        && EXPORTER_METHODS.contains(name)
        && subject.definitionOf(name).isEmpty()) {
      remarks.refuse(use.span(), "%s has no method %s", target.module(), name);
    }
  }
}
