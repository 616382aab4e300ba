package dev.perlcustoms.eval.imports;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.state.Closure;
import dev.perlcustoms.eval.state.UseOutcome;
import dev.perlcustoms.eval.unknown.BareNames;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Stmt;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the default imports of which perl prints "Prototype mismatch", even if no one calls them.
 */
record PrototypeClashes(Interpreter perl) {
  void check(Stmt.Use use, List<UseOutcome.Binding> bindings, List<Problem> problems) {
    for (UseOutcome.Binding binding : bindings) {
      Sub before = written(binding.before());
      Sub now = written(binding.target());
      if (use.arguments() == null
          && binding.certain()
          && before != null
          && now != null
          && !before.isSame(now)
          && !Objects.equals(before.prototype(), now.prototype())
          && isDefaultImport(binding.name())
          && problems.stream().noneMatch(problem -> binding.name().equals(problem.symbol()))) {
        String message =
            "\"%s\" from %s replaces the one from %s, which has another prototype, so perl warns. List the names that you want of one of them."
                .formatted(binding.name(), use.module().text(), before.packageName());
        problems.add(
            new Problem(
                Problem.Kind.OVERWRITE,
                Severity.WARNING,
                perl.span(use.module()),
                message,
                binding.name(),
                ImmutableList.of(),
                ImmutableList.of()));
      }
    }
  }

  /** A sub whose prototype we can read in its source. */
  private @Nullable Sub written(Value code) {
    Sub sub = Values.target(code, Sub.class);
    Sub real = sub == null ? null : perl.symbols().follow(sub);
    return real != null && real.body() instanceof Closure ? real : null;
  }

  /** Other clashes, and those of a name that the file calls, are found by comparing its imports. */
  private boolean isDefaultImport(String name) {
    return perl.findings().outcomes.stream()
        .anyMatch(
            earlier ->
                earlier.syntax().arguments() == null
                    && earlier.packageName().equals(perl.currentPackage())
                    && earlier.bindings().stream().anyMatch(binding -> binding.name().equals(name))
                    && !BareNames.isUsedAfter(
                        perl.loader, perl.span(earlier.syntax()), SymbolName.of(name)));
  }
}
