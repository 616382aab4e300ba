package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions. In scalar or void context the result is a list of at most one value. */
public final class Expressions {
  private final Interpreter perl;
  private final Heap heap;
  private final ReferenceOperators references;
  private final OwnSource data;
  private final UnaryCalls unaryCalls;

  public Expressions(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
    this.references = new ReferenceOperators(perl);
    this.data = new OwnSource(perl);
    this.unaryCalls = new UnaryCalls(perl);
  }

  public Value scalar(Expr expr) {
    Value value = regardlessOfContext(expr);
    return value != null ? value : Values.last(inContext(expr, Want.SCALAR));
  }

  public List<Value> list(Expr expr) {
    return evaluate(expr, Want.LIST);
  }

  List<Value> list(List<Expr> exprs) {
    List<Value> values = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      Value value = regardlessOfContext(expr);
      if (value != null) {
        values.add(value);
      } else {
        values.addAll(inContext(expr, Want.LIST));
        heap.budget().limitSize(values.size());
      }
    }
    return values;
  }

  public List<Value> evaluate(Expr expr, Want want) {
    Value value = regardlessOfContext(expr);
    return value != null ? List.of(value) : inContext(expr, want);
  }

  /** The value of an expression that is always one scalar; null, and no effect, for others. */
  private @Nullable Value regardlessOfContext(Expr expr) {
    heap.budget().step();
    if (expr instanceof Expr.Text text) {
      return new Str(text.value(), perl.span(text.textStart(), text.textEnd()));
    } else if (expr instanceof Expr.Variable variable) {
      return withSigil(expr, variable.sigil());
    } else if (expr instanceof Expr.Numeral numeral) {
      return numeral.value() < 0x1p53
          ? new Num(numeral.value())
          : Unknown.truthy("it depends on a large number" + perl.where());
    } else if (expr instanceof Expr.Key key) {
      return Places.sigilOf(key.hash()) == '*' ? references.globSlot(key) : element(key);
    } else if (expr instanceof Expr.Index) {
      return perl.places.scalar(expr, false).get(heap);
    } else if (expr instanceof Expr.Dereference dereference) {
      return withSigil(expr, dereference.sigil());
    } else if (expr instanceof Expr.Interpolated interpolated) {
      return interpolate(interpolated);
    } else if (expr instanceof Expr.AnonymousArray array) {
      heap.budget().structures(1);
      return new ArrayVar(heap, list(array.items())).ref();
    } else if (expr instanceof Expr.AnonymousHash hash) {
      heap.budget().structures(1);
      return HashVar.of(heap, list(hash.items())).ref();
    } else if (expr instanceof Expr.AnonymousSub sub) {
      heap.budget().structures(1);
      return perl.calls
          .close(
              perl.currentPackage(),
              Sub.ANONYMOUS,
              perl.span(sub.start(), sub.start() + "sub".length()),
              sub.sub())
          .ref();
    } else if (expr instanceof Expr.VersionString version) {
      return new VString(version.text(), perl.span(expr));
    } else if (expr instanceof Expr.CaseChange change) {
      return TextOperations.changeCase(perl, change.function(), part(change.operand()));
    } else if (expr instanceof Expr.Postfix postfix) {
      return perl.operators.increment(postfix.operator(), postfix.operand(), /* giveOld= */ true);
    } else if (expr instanceof Expr.Table table) {
      return perl.imports().isActive()
          ? scalar(table.contents().get())
          : Unknown.truthy("it depends on a large table" + perl.where());
    } else if (expr instanceof Expr.Substitute || expr instanceof Expr.Transliterate) {
      return Values.last(perl.patterns.bind(null, expr, Want.SCALAR));
    }
    return null;
  }

  private @Nullable Value withSigil(Expr expr, char sigil) {
    return switch (sigil) {
      case '$' ->
          perl.variables.read(perl.places.scalar(expr, false), expr instanceof Expr.Dereference);
      case '#' ->
          perl.operators.apply(
              "-", Values.count(perl.places.array(expr, false).items(heap)), Values.TRUE);
      case '*' -> perl.places.glob(expr);
      default -> null;
    };
  }

  private Value element(Expr.Key key) {
    Place place = perl.places.scalar(key, false);
    Value value = place.get(heap);
    perl.imports().lookedUp((Place.Entry) place);
    if (value instanceof Undef
        && key.key() instanceof Expr.Text file
        && place instanceof Place.Entry entry
        && perl.loader.mayLack(entry.hash())) {
      return new Unknown("it depends on whether " + file.value() + " was loaded before");
    }
    return value;
  }

  private List<Value> inContext(Expr expr, Want want) {
    Expr regrouped = unaryCalls.regroup(expr);
    if (regrouped != null) {
      return evaluate(regrouped, want);
    } else if (expr instanceof Expr.Call call) {
      return perl.callSites.named(call, want);
    } else if (expr instanceof Expr.Assign assign) {
      return perl.assignments.evaluate(assign, want);
    } else if (expr instanceof Expr.Group group) {
      return want == Want.LIST ? list(group.items()) : comma(group.items(), want);
    } else if (expr instanceof Expr.Binary binary) {
      return perl.operators.evaluate(binary, want);
    } else if (expr instanceof Expr.MethodCall call) {
      return perl.callSites.method(call, want);
    } else if (expr instanceof Expr.Variable || expr instanceof Expr.Dereference) {
      return aggregate(expr, want);
    } else if (expr instanceof Expr.Words words) {
      return want == Want.LIST
          ? list(Collections.<Expr>unmodifiableList(words.words()))
          : comma(words.words(), want);
    } else if (expr instanceof Expr.Prefix prefix) {
      return prefix(prefix, want);
    } else if (expr instanceof Expr.Conditional choice) {
      return perl.choose(
          scalar(choice.condition()),
          () -> evaluate(choice.then(), want),
          () -> evaluate(choice.otherwise(), want));
    } else if (expr instanceof Expr.Declare) {
      return evaluate(perl.places.introduce(expr), want);
    } else if (expr instanceof Expr.Apply apply) {
      return perl.callSites.apply(apply, want);
    } else if (expr instanceof Expr.Body body) {
      return perl.statements.block(body.block(), want);
    } else if (expr instanceof Expr.Match) {
      return perl.patterns.bind(null, expr, want);
    } else if (expr instanceof Expr.Slice slice) {
      List<Value> values = slice(slice);
      return want == Want.LIST ? values : List.of(Values.last(values));
    } else if (expr instanceof Expr.Input input) {
      return data.read(input, want);
    }
    throw perl.unsupported("an expression");
  }

  private List<Value> comma(List<? extends Expr> items, Want want) {
    List<Value> result = List.of();
    for (int i = 0; i < items.size(); i++) {
      result = evaluate(items.get(i), i == items.size() - 1 ? want : Want.VOID);
    }
    return result;
  }

  private List<Value> aggregate(Expr expr, Want want) {
    char sigil = Places.sigilOf(expr);
    if (sigil == '&') {
      return perl.calls.sharingArguments(references.code(expr), want);
    } else if (sigil == '%') {
      HashVar hash = perl.places.hash(expr, false);
      return want == Want.LIST ? hash.keysAndValues(heap) : List.of(Values.count(hash.keys(heap)));
    }
    List<Value> items = perl.places.array(expr, false).items(heap);
    heap.budget().items(items.size());
    return want == Want.LIST ? List.copyOf(items) : List.of(Values.count(items));
  }

  private List<Value> prefix(Expr.Prefix prefix, Want want) {
    return switch (prefix.operator()) {
      case "+" -> evaluate(prefix.operand(), want);
      case "local" -> evaluate(perl.places.introduce(prefix), want);
      case "\\" -> {
        List<Value> made = references.to(prefix.operand());
        yield want == Want.LIST ? made : List.of(Values.last(made));
      }
      case "++", "--" ->
          List.of(
              perl.operators.increment(prefix.operator(), prefix.operand(), /* giveOld= */ false));
      default -> List.of(perl.operators.prefix(prefix.operator(), scalar(prefix.operand())));
    };
  }

  private List<Value> slice(Expr.Slice slice) {
    char sigil = Places.sigilOf(slice.of());
    Container<?> whole =
        sigil == '@' || sigil == '%'
            ? perl.places.container(slice.of(), sigil, false)
            : new ArrayVar(heap, list(slice.of()));
    if (sigil == ' ' && ((ArrayVar) whole).items(heap).isEmpty()) {
      return List.of();
    }
    return perl.branches.flatMap(
        list(slice.subscripts()),
        subscript -> {
          Value value = perl.places.element(whole, subscript).get(heap);
          return slice.pairs() ? List.of(subscript, value) : List.of(value);
        });
  }

  private Value interpolate(Expr.Interpolated interpolated) {
    List<Value> parts = new ArrayList<>(interpolated.parts().size());
    for (Expr part : interpolated.parts()) {
      // A literal part lends no span: in "${caller}::$name" it is the name that matters.
      parts.add(part instanceof Expr.Text text ? Values.str(text.value()) : part(part));
    }
    Value joined = perl.operators.join(Values.FALSE, parts);
    return joined instanceof Str str && str.span() == null
        ? new Str(str.text(), perl.span(interpolated))
        : joined;
  }

  private Value part(Expr part) {
    if (Places.sigilOf(part) == '@' || part instanceof Expr.Slice) {
      return perl.operators.join(((Place) perl.variables.find('$', "\"")).get(heap), list(part));
    }
    return part instanceof Expr.Body
        ? new Unknown("a pattern runs code" + perl.where())
        : scalar(part);
  }

  /** The sub that {@code &name} or {@code &$code} stands for. */
  public Value code(Expr expr) {
    return references.code(expr);
  }
}
