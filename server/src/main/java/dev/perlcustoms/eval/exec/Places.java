package dev.perlcustoms.eval.exec;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the variables, elements and globs that expressions stand for. */
public final class Places {
  private static final ImmutableSet<String> SELECTING = ImmutableSet.of("grep", "reverse", "sort");

  private final Interpreter perl;
  private final Heap heap;

  public Places(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
  }

  /** The sigil of a variable, a dereference or a declaration of one variable; else a space. */
  public static char sigilOf(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      return variable.sigil();
    } else if (expr instanceof Expr.Dereference dereference) {
      return dereference.sigil();
    } else if (expr instanceof Expr.Declare declare
        && !declare.parenthesized()
        && declare.targets().size() == 1) {
      return sigilOf(declare.targets().get(0));
    }
    return expr instanceof Expr.Prefix prefix && prefix.operator().equals("local")
        ? sigilOf(prefix.operand())
        : ' ';
  }

  /** Carries out a {@code my} or {@code local}, and returns what it applies to. */
  Expr introduce(Expr expr) {
    if (expr instanceof Expr.Declare declare) {
      perl.variables.declare(declare);
      return targets(declare);
    } else if (expr instanceof Expr.Prefix prefix && prefix.operator().equals("local")) {
      perl.locals.localize(prefix.operand());
      return prefix.operand() instanceof Expr.Declare declare ? targets(declare) : prefix.operand();
    }
    return expr;
  }

  private static Expr targets(Expr.Declare declare) {
    return declare.parenthesized() || declare.targets().size() != 1
        ? new Expr.Group(declare.targets(), true, declare.start(), declare.end())
        : declare.targets().get(0);
  }

  /** {@code writing} makes missing containers on the way, as perl does. */
  public Place scalar(Expr written, boolean writing) {
    Expr expr = introduce(written);
    if (expr instanceof Expr.Variable variable && variable.sigil() == '$') {
      return variable.name().text().equals("_")
          ? perl.topic()
          : (Place) container(variable, '$', writing);
    } else if (expr instanceof Expr.Key key && sigilOf(key.hash()) != '*') {
      HashVar hash = hash(key.hash(), writing);
      return new Place.Entry(hash, key(key.key()));
    } else if (expr instanceof Expr.Index index) {
      ArrayVar array = array(index.array(), writing);
      return new Place.Element(array, perl.expressions.scalar(index.index()));
    } else if (expr instanceof Expr.Dereference dereference && dereference.sigil() == '$') {
      return (Place) container(dereference, '$', writing);
    } else if (expr instanceof Expr.Group group && group.items().size() == 1) {
      return scalar(group.items().get(0), writing);
    } else if (expr instanceof Expr.Assign assign
        && !Assignments.isList(assign.target())
        && sigilOf(assign.target()) != '*') {
      return perl.assignments.scalar(assign);
    }
    Place special = writing ? unusual(expr) : null;
    return special != null ? special : new ScalarVar(heap, perl.expressions.scalar(expr));
  }

  private @Nullable Place unusual(Expr expr) {
    if (expr instanceof Expr.Call call
        && call.name().text().equals("substr")
        && call.arguments().size() > 1) {
      return TextOperations.substring(perl, call);
    } else if (expr instanceof Expr.Call call && call.name().text().equals("vec")) {
      scalar(BuiltinArguments.first(perl, call), true)
          .set(heap, new Unknown("it depends on vec" + perl.where()));
    } else if (sigilOf(expr) == '#') {
      array(expr, true).spoil(heap, "an array's length is set" + perl.where());
    } else if (expr instanceof Expr.Conditional choice) {
      Value condition = perl.expressions.scalar(choice.condition());
      Truth truth = perl.truth(condition);
      if (truth != Truth.MAYBE) {
        return scalar(truth == Truth.YES ? choice.then() : choice.otherwise(), true);
      }
      scalar(choice.then(), true).set(heap, Values.vague(condition));
      scalar(choice.otherwise(), true).set(heap, Values.vague(condition));
      return new ScalarVar(heap, Values.vague(condition));
    }
    return null;
  }

  Value key(Expr expr) {
    if (expr instanceof Expr.Group group && group.items().size() > 1) {
      return perl.operators.join(Values.str("\034"), perl.expressions.list(group));
    }
    return perl.plain(perl.expressions.scalar(expr));
  }

  public ArrayVar array(Expr expr, boolean writing) {
    return (ArrayVar) container(introduce(expr), '@', writing);
  }

  public HashVar hash(Expr expr, boolean writing) {
    return (HashVar) container(introduce(expr), '%', writing);
  }

  Container<?> container(Expr expr, char sigil, boolean writing) {
    if (expr instanceof Expr.Variable variable) {
      Name name = variable.name();
      Container<?> found = perl.variables.find(sigil, name.text());
      if (writing && found.home() != null) {
        found.home().declare(heap, sigil, perl.span(name));
      }
      return found;
    }
    Place holder =
        scalar(
            expr instanceof Expr.Dereference dereference ? dereference.reference() : expr, writing);
    Value reference = holder.get(heap);
    if (writing
        && Values.defined(reference) != Truth.YES
        && Values.cases(reference).contains(Values.UNDEF)) {
      // Where it is undefined, perl makes a container. If it is one otherwise, that one will do.
      List<Value> others =
          Values.cases(reference).stream().filter(option -> !(option instanceof Undef)).toList();
      if (others.isEmpty() || (others.size() == 1 && others.get(0) instanceof Ref)) {
        reference = others.isEmpty() ? Glob.fresh(heap, sigil).ref() : others.get(0);
        holder.set(heap, reference);
      }
    }
    return dereference(reference, sigil, writing);
  }

  Container<?> dereference(Value reference, char sigil, boolean writing) {
    if (reference instanceof Ref ref && ref.target() instanceof Container<?> target) {
      if (target instanceof Glob glob) {
        return sigil == '$'
            ? new ScalarVar(heap, new GlobValue(glob))
            : perl.variables.of(glob, sigil);
      } else if (Symbols.sigilOf(reference) == sigil) {
        return target;
      }
    } else if (reference instanceof Str || reference instanceof GlobValue) {
      return perl.variables.of(((GlobValue) glob(reference)).glob(), sigil);
    }
    if (!writing && reference instanceof Unknown choice && Calls.isFew(choice) && sigil != '%') {
      return either(choice, sigil);
    }
    Container<?> stranger = Glob.fresh(heap, sigil);
    if (!(reference instanceof Undef)) {
      if (writing) {
        perl.unknownCode.writeThrough(reference, sigil);
      }
      stranger.spoil(heap, Values.reason(reference));
    }
    return stranger;
  }

  /** A variable that holds what one of a few references leads to. */
  private Container<?> either(Unknown choice, char sigil) {
    List<Value> contents =
        choice.options().stream()
            .map(option -> dereference(option, sigil, false))
            .map(
                each ->
                    each instanceof ArrayVar array
                        ? array.items(heap)
                        : List.of(((Place) each).get(heap)))
            .reduce((a, b) -> Joins.join(a, b, choice.reason()))
            .orElseThrow();
    return sigil == '@' ? new ArrayVar(heap, contents) : new ScalarVar(heap, Values.last(contents));
  }

  /** A {@link GlobValue}, or the unknown that should have named it. */
  public Value glob(Expr expr) {
    return glob(globName(expr));
  }

  /** What names the glob in {@code *name} or {@code *{...}}. */
  Value globName(Expr expr) {
    return expr instanceof Expr.Variable variable
        ? new Str(variable.name().text(), perl.span(variable.name()))
        : perl.expressions.scalar(((Expr.Dereference) expr).reference());
  }

  Value glob(Value name) {
    if (name instanceof Str str) {
      return new GlobValue(perl.symbols().resolve(str.text(), perl.currentPackage()));
    } else if (name instanceof Ref ref && ref.target() instanceof Glob glob) {
      return new GlobValue(glob);
    } else if (name instanceof Ref ref
        && ref.target() instanceof ScalarVar held
        && held.get(heap) instanceof GlobValue glob) {
      return glob;
    }
    return name instanceof GlobValue || name instanceof Unknown ? name : Values.vague(name);
  }

  /** A place for each item of a list, such that storing there changes what the list came from. */
  public List<Place> aliases(Expr expr, boolean writing) {
    List<Place> places = new ArrayList<>();
    addAliases(expr, writing, places);
    return places;
  }

  private void addAliases(Expr written, boolean writing, List<Place> places) {
    Expr expr = introduce(written);
    if (expr instanceof Expr.Group group) {
      group.items().forEach(item -> addAliases(item, writing, places));
    } else if (sigilOf(expr) == '@') {
      ArrayVar array = array(expr, writing);
      for (int i = 0, size = array.items(heap).size(); i < size; i++) {
        places.add(new Place.Item(array, i));
      }
    } else if (sigilOf(expr) == '$' || expr instanceof Expr.Key || expr instanceof Expr.Index) {
      places.add(scalar(expr, writing));
    } else if (expr instanceof Expr.Slice slice && writing && sigilOf(slice.of()) != ' ') {
      Container<?> whole = container(slice.of(), sigilOf(slice.of()), true);
      for (Value subscript : perl.expressions.list(slice.subscripts())) {
        places.add(element(whole, subscript));
      }
    } else if (expr instanceof Expr.Call call
        && call.name().text().equals("values")
        && call.arguments().size() == 1
        && sigilOf(call.arguments().get(0)) == '%') {
      HashVar hash = hash(call.arguments().get(0), false);
      boolean known = Values.firstGap(hash.keys(heap)) == null;
      for (Value item : known ? hash.keys(heap) : hash.values(heap)) {
        places.add(known ? new Place.Entry(hash, item) : new ScalarVar(heap, item));
      }
    } else if (expr instanceof Expr.Assign assign) {
      places.addAll(perl.assignments.aliases(assign));
    } else if (expr instanceof Expr.Call call && selectsFromArray(call)) {
      places.addAll(selected(call));
    } else {
      places.addAll(copies(perl.expressions.list(expr)));
    }
  }

  List<Place> copies(List<Value> values) {
    return values.stream().<Place>map(value -> new ScalarVar(heap, value)).toList();
  }

  private static boolean selectsFromArray(Expr.Call call) {
    return SELECTING.contains(call.name().text())
        && Iterables.getLast(call.arguments(), null) instanceof Expr.Variable last
        && last.sigil() == '@';
  }

  /** The items of an array that {@code grep} and its like give back, which are no copies. */
  private List<Place> selected(Expr.Call call) {
    List<Value> values = perl.expressions.list(call);
    IdentityHashMap<Value, Deque<Place>> items = new IdentityHashMap<>();
    for (Place item : aliases(call.arguments().get(call.arguments().size() - 1), false)) {
      items.computeIfAbsent(item.get(heap), value -> new ArrayDeque<>()).add(item);
    }
    List<Place> places = new ArrayList<>();
    for (Value value : values) {
      Deque<Place> left = items.get(value);
      places.add(left == null || left.isEmpty() ? new ScalarVar(heap, value) : left.remove());
    }
    return places;
  }

  /** The element of an array or hash at one subscript of a slice. */
  Place element(Container<?> whole, Value subscript) {
    return whole instanceof HashVar hash
        ? new Place.Entry(hash, perl.plain(subscript))
        : new Place.Element((ArrayVar) whole, subscript);
  }
}
