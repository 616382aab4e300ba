package dev.perlcustoms.semantics;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Block;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Whether a {@code use} line does more than install the names that it asks for. */
public final class ImportEffects {
  /** Turning on pragmas, loading filters, changing parents or handlers. */
  private static final Pattern EFFECT =
      Pattern.compile(
          "->\\s*(un)?import(::into|_into)?\\b|\\^H|WARNING_BITS|\\bISA\\b|\\bSIG\\b|\\bENV\\b"
              + "|filter_add|overload::constant|binmode|CORE::GLOBAL|set_mro|on_scope_end");

  private static final ImmutableList<String> HOOKS =
      ImmutableList.of("import", "_exporter_validate_opts");
  private static final Pattern WORD = Pattern.compile("\\w+");

  private ImportEffects() {}

  /** Whether taking this many names from its list loses only those names. */
  public static boolean canSpare(SemanticFile file, ImportStatement statement, int names) {
    boolean emptied =
        statement.arguments().words().stream()
                .filter(
                    word -> !Character.isDigit(word.text().isEmpty() ? ' ' : word.text().charAt(0)))
                .count()
            <= names;
    return emptied ? !mayHave(file, statement) : SemanticFile.hasFramework(statement);
  }

  /** Whether leaving out the call of {@code import}, as {@code ()} does, may lose something. */
  public static boolean mayHave(SemanticFile file, ImportStatement statement) {
    boolean unasked =
        statement.syntax().arguments() != null
            && statement.imports().stream().anyMatch(each -> each.request() == null);
    return unasked
        || !statement.complete()
        || !SemanticFile.hasFramework(statement)
        || HOOKS.stream()
            .anyMatch(
                hook -> hasEffect(file, statement, statement.module(), hook, new HashSet<>()));
  }

  /** Reads a hand-written sub of the module, and in turn those that it names. */
  private static boolean hasEffect(
      SemanticFile file, ImportStatement statement, String module, String name, Set<String> seen) {
    Definition sub =
        seen.add(name)
            ? file.symbols().method(module, name).map(Symbol::definition).orElse(null)
            : null;
    Block body = sub == null || sub.syntax() == null ? null : sub.syntax().body();
    if (sub == null
        || body == null
        || sub.span() == null
        || isLibrary(sub.packageName(), statement)) {
      return false;
    }
    file.project().restOnSub(sub);
    String text = sub.span().file().text().substring(body.start(), body.end());
    return EFFECT.matcher(text).find()
        || WORD.matcher(text)
            .results()
            .anyMatch(word -> hasEffect(file, statement, module, word.group(), seen));
  }

  private static boolean isLibrary(String packageName, ImportStatement statement) {
    return packageName.equals(statement.exporter())
        || packageName.startsWith("Exporter")
        || packageName.equals("Carp");
  }
}
