package dev.perlcustoms.eval.state;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.spi.MethodLookup;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Expr;
import java.util.ArrayList;
import java.util.List;

/** Finds methods through {@code @ISA}. A result is undef, a reference, or a choice. */
public final class Inheritance implements MethodLookup {
  private final Evaluation perl;
  private final MethodOrder order;

  Inheritance(Evaluation perl) {
    this.perl = perl;
    this.order = new MethodOrder(perl);
  }

  @Override
  public List<Value> lineage(String className) {
    return order.of(className);
  }

  @Override
  public void setC3(String className, boolean c3) {
    order.setC3(className, c3);
  }

  @Override
  public Value method(String className, String name) {
    Value own = perl.symbols().code(className, name);
    return own instanceof Ref ? own : search(lineage(className), name);
  }

  /** What {@code SUPER::name} finds from a package. */
  public Value inherited(String className, String name) {
    return search(Values.from(lineage(className), 1), name);
  }

  /** What {@code next::method} finds after a package. It goes by C3 whatever the class uses. */
  public Value next(String className, String after, String name) {
    List<Value> lineage = order.c3(className);
    int at = lineage.indexOf(Values.str(after));
    return search(lineage.subList(at + 1, lineage.size()), name);
  }

  private Value search(List<Value> lineage, String name) {
    List<Value> options = new ArrayList<>();
    String doubt = null;
    boolean importing = name.equals("import") || name.equals("unimport");
    for (Value each : Iterables.concat(lineage, List.of(Values.str("UNIVERSAL")))) {
      if (!(each instanceof Str ancestor)) {
        doubt = doubt == null ? Values.reason(each) : doubt;
        // Unseen parents are not taken to replace what every object can do.
        if (perl.symbols().code("UNIVERSAL", name) instanceof Undef) {
          options.add(Values.vague(each));
        }
        continue;
      }
      Value code = perl.symbols().code(ancestor.text(), name);
      if (Values.defined(code) == Truth.YES) {
        options.add(code);
        return options.size() == 1 ? code : Joins.oneOf(options, Values.reason(options.get(0)));
      }
      String anything = perl.symbols().stash(ancestor.text()).traits().anything();
      if (!(code instanceof Undef) || (importing && anything != null)) {
        String reason = code instanceof Undef ? requireNonNull(anything) : Values.reason(code);
        List<Value> subs =
            code instanceof Undef
                ? List.of(new Unknown(reason))
                : Values.cases(code).stream().filter(v -> !(v instanceof Undef)).toList();
        options.add(Joins.oneOf(subs, reason));
      } else if (!importing
          && doubt == null
          && ownSub(ancestor.text(), name) instanceof Unknown possible) {
        doubt = possible.reason();
      }
    }
    if (options.isEmpty()) {
      return doubt == null ? Values.UNDEF : new Unknown(doubt);
    }
    String reason = Values.reason(options.get(0));
    options.add(Values.UNDEF);
    return Joins.oneOf(options, reason);
  }

  @Override
  public Value ownSub(String packageName, String name) {
    Value code = perl.symbols().code(packageName, name);
    return code instanceof Undef ? unseenSub(packageName, name) : code;
  }

  /** Unknown if code that we do not see may define a sub; otherwise undef. */
  private Value unseenSub(String packageName, String name) {
    Stash stash = perl.symbols().stash(packageName);
    SharedObject library = stash.traits().library();
    if (stash.whyOpen() != null) {
      return new Unknown(stash.whyOpen());
    } else if (packageName.equals("main") && !perl.isScript() && !perl.imports().isImporting()) {
      return new Unknown("the program may define " + name);
    }
    return library != null && library.words().contains(name)
        ? new Unknown(packageName + " may define " + name + " in C")
        : Values.UNDEF;
  }

  /** Whether a sub has a body, as {@code defined &name} asks. */
  public Value isDefined(Value code) {
    Truth truth =
        Truth.ofAll(
            Values.cases(code),
            option -> {
              Sub sub = Values.target(option, Sub.class);
              if (sub == null) {
                return Values.isKnown(option) ? Truth.NO : Truth.MAYBE;
              }
              Sub real = perl.symbols().follow(sub);
              SharedObject library = perl.symbols().stash(real.packageName()).traits().library();
              if (real.body() != null
                  || (library != null && library.names(real.packageName(), real.name()))) {
                return Truth.YES;
              }
              return unseenSub(real.packageName(), real.name()) instanceof Unknown
                  ? Truth.MAYBE
                  : Truth.NO;
            });
    return Values.bool(
        truth,
        code instanceof Ref ref && ref.target() instanceof Sub sub
            ? unseenSub(sub.packageName(), sub.name())
            : code);
  }

  @Override
  public Value isa(String className, String ancestor) {
    List<Value> lineage = lineage(className);
    Value unknown = Values.firstUnknown(lineage);
    return lineage.contains(Values.str(ancestor))
        ? Values.TRUE
        : unknown == null ? Values.FALSE : Values.vague(unknown);
  }

  /** Warns if a file names a new parent by an assignment that drops those of an earlier line. */
  public void checkAssignment(ArrayVar array, List<Value> assigned, Expr target) {
    Glob home = array.home();
    if (home == null
        || !home.name().equals("ISA")
        || perl.frame().sub() != null
        || !perl.branches.isCertain()
        || Values.firstUnknown(assigned) != null) {
      return;
    }
    List<Value> before = array.items(perl.heap);
    List<Problem.Related> places = new ArrayList<>();
    List<String> dropped = new ArrayList<>();
    for (Value old : before) {
      if (old instanceof Str parent
          && parent.span() != null
          && parent.span().file() == perl.scope().site.file()
          && assigned.stream()
              .noneMatch(
                  kept ->
                      kept instanceof Str name
                          && Values.truth(isa(name.text(), parent.text())) != Truth.NO)) {
        dropped.add(parent.text());
        places.add(new Problem.Related(parent.span(), parent.text() + " becomes a parent here"));
      }
    }
    boolean narrows =
        assigned.stream().allMatch(kept -> before.stream().anyMatch(old -> Values.same(old, kept)));
    if (!dropped.isEmpty() && !narrows) {
      String message =
          "This assignment drops "
              + String.join(" and ", dropped)
              + " from the parents of "
              + home.packageName()
              + ". Use push, or list all parents here.";
      perl.findings()
          .add(
              new Problem(
                  Problem.Kind.ISA_OVERWRITTEN,
                  Severity.WARNING,
                  perl.span(target),
                  message,
                  dropped.get(0),
                  ImmutableList.of(),
                  ImmutableList.copyOf(places)));
    }
  }

  /**
   * Whether a class gets this method only from the {@code import} and {@code unimport} that
   * UNIVERSAL has from 5.40. They import nothing, so all but {@code can} takes the class to have
   * none.
   */
  public boolean isOnlyUniversal(String className, String name) {
    return (name.equals("import") || name.equals("unimport"))
        && perl.platform().isAtLeast("5.39.1")
        && method(className, name) instanceof Undef;
  }
}
