package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.List;

/** Takes references: the backslash, {@code &name} and {@code *glob{SLOT}}. */
final class ReferenceOperators {
  private final Interpreter perl;
  private final Heap heap;

  ReferenceOperators(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
  }

  List<Value> to(Expr written) {
    Expr expr = perl.places.introduce(written);
    char sigil = Places.sigilOf(expr);
    if (sigil == '&') {
      return List.of(code(expr));
    } else if (sigil == '*') {
      Value glob = perl.places.glob(expr);
      return List.of(glob instanceof GlobValue named ? named.glob().ref() : glob);
    } else if (sigil == '@' || sigil == '%') {
      return List.of(perl.places.container(expr, sigil, true).ref());
    } else if (expr instanceof Expr.Group group
        && !(group.items().size() == 1 && Places.sigilOf(group.items().get(0)) == '@')) {
      return group.items().stream().flatMap(item -> to(item).stream()).toList();
    }
    boolean single = sigil == '$' || expr instanceof Expr.Key || expr instanceof Expr.Index;
    return (single ? List.of(perl.places.scalar(expr, true)) : perl.places.aliases(expr, false))
        .stream().map(this::to).toList();
  }

  private Value to(Place place) {
    Value value = place.get(heap);
    if (value instanceof Gap) {
      return new Gap(Values.vague(value));
    }
    return value instanceof GlobValue named ? named.glob().ref() : ScalarVar.of(heap, place).ref();
  }

  Value code(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      String name = variable.name().text();
      Value found = perl.lookUp(name);
      return Values.defined(found) == Truth.YES ? found : code(Values.str(name));
    }
    return code(perl.expressions.scalar(((Expr.Dereference) expr).reference()));
  }

  private Value code(Value value) {
    boolean named =
        value instanceof Str
            || value instanceof GlobValue
            || Values.target(value, Glob.class) != null;
    if (named && perl.places.glob(value) instanceof GlobValue entry) {
      Glob glob = entry.glob();
      perl.loader.ensureModel(glob.packageName());
      Value own = glob.slot(heap, '&');
      return Values.defined(own) == Truth.YES
          ? own
          : perl.symbols().codeReference(glob.packageName(), glob.name());
    }
    if (value instanceof Unknown unknown && unknown.options().isEmpty()) {
      return perl.unknownCode.sub(unknown.reason());
    }
    return value;
  }

  Value globSlot(Expr.Key key) {
    Value named = perl.places.glob(key.hash());
    Value slot = perl.expressions.scalar(key.key());
    if (!(named instanceof GlobValue entry) || !(slot instanceof Str which)) {
      return Values.vague(Values.isKnown(named) ? slot : named);
    }
    Glob glob = entry.glob();
    return switch (which.text()) {
      case "CODE" ->
          glob.has(heap, '&')
              ? glob.slot(heap, '&')
              : perl.inheritance.ownSub(glob.packageName(), glob.name());
      case "SCALAR" -> perl.variables.of(glob, '$').ref();
      case "ARRAY" -> glob.has(heap, '@') ? glob.array(heap).ref() : Values.UNDEF;
      case "HASH" ->
          glob.has(heap, '%') || glob.name().endsWith("::") ? glob.hash(heap).ref() : Values.UNDEF;
      case "GLOB" -> glob.ref();
      case "NAME" -> Values.str(glob.name());
      case "PACKAGE" -> Values.str(glob.packageName());
      default ->
          glob.packageName().equals(Symbols.SPECIAL)
              ? new Unknown("it depends on a file handle")
              : Values.UNDEF;
    };
  }
}
