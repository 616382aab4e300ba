package dev.perlcustoms.usage;

import com.google.common.collect.Comparators;
import dev.perlcustoms.grammar.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What holds lexically at a point of the walk. */
final class LexicalScope {
  /** What a name was declared as: a lexical, or with {@code our}, a variable of some package. */
  private record Binding(@Nullable Lexical lexical, String owner) {}

  private final @Nullable LexicalScope outer;

  /** By name with sigil. */
  private final Map<String, Binding> bindings = new HashMap<>();

  private final List<Lexical> waiting = new ArrayList<>();
  final int end;
  String packageName;
  boolean strictRefs;
  Guard guard;
  @Nullable EnclosingSub sub;

  LexicalScope(String packageName, int end) {
    this.outer = null;
    this.end = end;
    this.packageName = packageName;
    this.guard = Guard.NONE;
  }

  LexicalScope(LexicalScope outer, int end) {
    this.outer = outer;
    this.end = end;
    this.packageName = outer.packageName;
    this.strictRefs = outer.strictRefs;
    this.guard = outer.guard;
    this.sub = outer.sub;
  }

  /** The name is not seen until {@link #introduce}, so {@code my $x = $x} reads the outer one. */
  void declare(Lexical lexical) {
    waiting.add(lexical);
  }

  void declareOur(char sigil, String name) {
    bindings.put(sigil + name, new Binding(null, packageName));
  }

  void introduce() {
    for (Lexical lexical : waiting) {
      bindings.put(lexical.name().sigil() + lexical.name().identifier(), new Binding(lexical, ""));
    }
    waiting.clear();
  }

  /** Raises the guard, and returns the one before. */
  Guard guardWith(Guard more) {
    Guard before = guard;
    guard = Comparators.max(guard, more);
    return before;
  }

  /** The package that an unqualified name belongs to, unless it is lexical. */
  String ownerOf(char sigil, String name) {
    Binding binding = binding(sigil, name);
    return binding == null ? packageName : binding.owner;
  }

  @Nullable Lexical lexical(char sigil, String name) {
    Binding binding = binding(sigil, name);
    return binding == null ? null : binding.lexical;
  }

  /** The lexical that an expression is, if it is a scalar variable. */
  @Nullable Lexical scalar(Expr expr) {
    return expr instanceof Expr.Variable variable && variable.sigil() == '$'
        ? lexical('$', variable.name().text())
        : null;
  }

  /** An item of {@code @_}. */
  Operand argument(int index) {
    return sub == null ? Operand.Plain.UNKNOWN : sub.argument(index);
  }

  private @Nullable Binding binding(char sigil, String name) {
    String key = sigil + name;
    for (LexicalScope scope = this; scope != null; scope = scope.outer) {
      Binding binding = scope.bindings.get(key);
      if (binding != null) {
        return binding;
      }
    }
    return null;
  }
}
