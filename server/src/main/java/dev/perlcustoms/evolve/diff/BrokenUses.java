package dev.perlcustoms.evolve.diff;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import dev.perlcustoms.evolve.diff.Difference.Kind;
import dev.perlcustoms.evolve.diff.ReleaseDiff.BrokenUse;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.search.UsageSearch;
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
      new UsageSearch(workspace)
          .clientsOf(module)
          .forEach(client -> addBroken(client, module, removed, broken));
    }
    return ImmutableList.sortedCopyOf(
        Comparator.comparing((BrokenUse use) -> use.statement().file().path())
            .thenComparingInt(use -> use.statement().start()),
        broken);
  }

  private void addBroken(
      SemanticFile client, String module, boolean removed, List<BrokenUse> broken) {
    for (ImportStatement statement : client.useStatements()) {
      Span line = client.span(statement.syntax());
      if (removed && loads(statement, module)) {
        broken.add(new BrokenUse(line, module, module + " was removed"));
      } else if (statement.module().equals(module)) {
        damage(client, statement).ifPresent(how -> broken.add(new BrokenUse(line, module, how)));
      }
    }
  }

  private static boolean loads(ImportStatement use, String module) {
    return use.module().equals(module)
        || (use.module().matches("parent|base") && use.arguments().texts().contains(module));
  }

  private Optional<String> damage(SemanticFile file, ImportStatement statement) {
    String code = standalone(file, statement);
    ImportStatement was = before.resolve(code).orElse(null);
    ImportStatement now = after.resolve(code).orElse(null);
    if (was == null || now == null || firstError(was).isPresent()) {
      return Optional.empty();
    }
    Usages usages = file.usages();
    String client = statement.packageName();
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
  private static String standalone(SemanticFile file, ImportStatement statement) {
    Stmt.Use use = statement.syntax();
    Expr written = use.arguments();
    WordList list = statement.arguments();
    if (written == null
        || Nodes.below(written).noneMatch(Expr.Variable.class::isInstance)
        || list.reason() != null
        || !list.texts().stream().allMatch(word -> word.matches("[^\\s()\\\\]+"))) {
      return file.span(use).text();
    }
    return file.source().span(use.start(), written.start()).text()
        + " qw("
        + String.join(" ", list.texts())
        + ");";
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
