package dev.perlcustoms.eval.imports;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.state.UseOutcome;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Warns of misspelt names in a list where proof is lacking. The evidence is that the module never
 * mentions the name, and has one that is a slip of the finger away.
 */
final class UnlistedNames {
  private static final Pattern PLAIN_NAME = Pattern.compile("[$@%&*]?[a-zA-Z_]\\w{3,}");

  /** Each name costs a pass through the module's text. */
  private static final int MOST_NAMES = 200;

  private final Interpreter perl;
  private final String module;

  UnlistedNames(Interpreter perl, String module) {
    this.perl = perl;
    this.module = module;
  }

  void check(List<Value> arguments, List<UseOutcome.Binding> bindings) {
    Set<String> settled = new HashSet<>();
    bindings.stream()
        .filter(UseOutcome.Binding::certain)
        .forEach(binding -> settled.add(binding.origin().exportedName()));
    perl.imports().problems.forEach(problem -> settled.add(problem.symbol()));
    for (Value argument : Iterables.limit(arguments, MOST_NAMES)) {
      if (argument instanceof Str word
          && PLAIN_NAME.matcher(word.text()).matches()
          && perl.imports().isWritten(word)
          && !settled.contains(word.text())
          && !isMentioned(word.text())) {
        warn(word);
      }
    }
  }

  private void warn(Str word) {
    List<String> near =
        offered().stream().filter(name -> Spelling.isOneSlip(word.text(), name)).sorted().toList();
    if (!near.isEmpty()) {
      perl.imports()
          .warn(
              Problem.Kind.UNKNOWN_EXPORT,
              word,
              word.text(),
              "%s does not seem to export \"%s\". Did you mean %s?"
                  .formatted(module, word.text(), String.join(" or ", near)),
              near);
    }
  }

  /** The names in its export lists, and failing those, of its subs. */
  private Set<String> offered() {
    Set<String> names = new HashSet<>();
    for (Value item :
        Iterables.concat(
            perl.symbols().items(module, "EXPORT"), perl.symbols().items(module, "EXPORT_OK"))) {
      Values.cases(item).stream()
          .filter(Str.class::isInstance)
          .forEach(name -> names.add(SymbolName.of(((Str) name).text()).text()));
    }
    if (names.isEmpty()) {
      perl.symbols().stash(module).names().stream()
          .filter(name -> perl.symbols().code(module, name) instanceof Ref)
          .forEach(names::add);
    }
    return names;
  }

  /**
   * Whether the module or an ancestor has a word anywhere: in its table, its text or its library.
   */
  boolean isMentioned(String written) {
    String word = CharMatcher.anyOf("$@%&*:-!").trimLeadingFrom(written);
    return perl.inheritance.lineage(module).stream()
        .anyMatch(ancestor -> ancestor instanceof Str name && mentions(name.text(), word));
  }

  private boolean mentions(String packageName, String word) {
    Stash.Traits traits = perl.symbols().stash(packageName).traits();
    Glob glob = perl.symbols().find(packageName, word);
    SharedObject library = traits.library();
    Span declaration = traits.declaration();
    return word.isEmpty()
        || (glob != null && !glob.isEmpty(perl.heap))
        || (library != null && (library.words().contains(word) || library.names(packageName, word)))
        || (declaration != null && Words.occursIn(word, perl.loader.textOf(declaration.file())));
  }
}
