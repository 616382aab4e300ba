package dev.perlcustoms.evolve.diff;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.evolve.diff.Difference.Kind;
import dev.perlcustoms.evolve.diff.ReleaseDiff.BrokenUse;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tries each {@code use} line of a workspace against both releases. */
record BrokenUses(Release before, Release after, Project workspace) {
  ImmutableList<BrokenUse> of(List<ModuleChanges> changed) {
    List<BrokenUse> broken = new ArrayList<>();
    for (ModuleChanges changes : changed) {
      String module = changes.module();
      if (!before.modules().containsKey(module)) {
        continue;
      }
      boolean removed = changes.differences().get(0).kind() == Kind.MODULE_REMOVED;
      workspace
          .mentioning(module)
          .forEach(
              file -> {
                for (Stmt.Use use : file.tree().uses()) {
                  Span line = file.span(use.start(), use.end());
                  if (removed && loads(file, use, module)) {
                    broken.add(new BrokenUse(line, module, module + " was removed"));
                  } else if (use.module().text().equals(module) && !use.no()) {
                    damage(line, use)
                        .ifPresent(how -> broken.add(new BrokenUse(line, module, how)));
                  }
                }
              });
    }
    return ImmutableList.sortedCopyOf(
        Comparator.comparing((BrokenUse use) -> use.statement().file().path())
            .thenComparingInt(use -> use.statement().start()),
        broken);
  }

  private static boolean loads(SourceFile file, Stmt.Use use, String module) {
    return use.module().text().equals(module)
        || (use.module().text().matches("parent|base")
            && use.arguments() != null
            && new WrittenList(file, use.arguments())
                .items().stream()
                    .anyMatch(
                        item -> item instanceof Expr.Text text && text.value().equals(module)));
  }

  private Optional<String> damage(Span line, Stmt.Use use) {
    String code = standalone(line, use);
    ImportStatement was = before.resolve(code).orElse(null);
    ImportStatement now = after.resolve(code).orElse(null);
    if (was == null || now == null || firstError(was).isPresent()) {
      return Optional.empty();
    }
    Usages usages = Usages.in(line.file());
    String client = usages.packageAt(line.start());
    return firstError(now)
        .or(
            () ->
                now.complete()
                    ? naming(
                        "it no longer imports %s, which this file uses",
                        Sets.difference(names(was), names(now)),
                        name ->
                            mentions(usages, client, name).anyMatch(Usage::readsSymbol)
                                && !defines(usages, client, name))
                    : Optional.empty())
        .or(
            () ->
                was.complete()
                    ? naming(
                        "it now imports %s, which this file defines too",
                        Sets.difference(names(now), names(was)),
                        name -> defines(usages, client, name))
                    : Optional.empty());
  }

  /** The statement as it can stand outside its file: a computed list gives way to its value. */
  private String standalone(Span line, Stmt.Use use) {
    if (use.arguments() == null
        || Nodes.below(use.arguments()).noneMatch(Expr.Variable.class::isInstance)) {
      return line.text();
    }
    return workspace.snapshot().analyze(line.file().path()).statements().stream()
        .filter(statement -> statement.syntax().start() == use.start())
        .map(ImportStatement::arguments)
        .filter(
            list ->
                list.reason() == null
                    && list.texts().stream().allMatch(word -> word.matches("[^\\s()\\\\]+")))
        .findFirst()
        .map(
            list ->
                line.file().span(use.start(), requireNonNull(use.arguments()).start()).text()
                    + " qw("
                    + String.join(" ", list.texts())
                    + ");")
        .orElse(line.text());
  }

  private static Optional<String> naming(
      String message, Set<String> names, Predicate<String> matters) {
    List<String> found = names.stream().filter(matters).toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(message.replace("%s", String.join(", ", found)));
  }

  private static boolean defines(Usages usages, String client, String name) {
    return mentions(usages, client, name)
        .anyMatch(usage -> usage.kind() == Usage.Kind.SUB_DEFINITION);
  }

  private static Stream<Usage> mentions(Usages usages, String client, String name) {
    return usages.named(SymbolName.of(name).identifier()).stream()
        .filter(usage -> usage.owner().equals(client) && usage.symbol().equals(name));
  }

  private static Optional<String> firstError(ImportStatement statement) {
    return statement.problems().stream()
        .filter(problem -> problem.severity() == Severity.ERROR)
        .map(Problem::message)
        .findFirst();
  }

  private static Set<String> names(ImportStatement statement) {
    return statement.imports().stream().map(each -> each.symbol().name()).collect(toImmutableSet());
  }
}
