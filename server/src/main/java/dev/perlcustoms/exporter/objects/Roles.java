package dev.perlcustoms.exporter.objects;

import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import dev.perlcustoms.facts.ModuleName;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Roles: which subs are their methods, and what {@code with} gives a class. */
final class Roles {
  /** For a package, the roles that it does. A role does itself. */
  private static final String DONE = "roles";

  private static final String REQUIRED = "requires";

  /** For a role of Role::Tiny's, the subs that it had before it became one. */
  private static final String NOT_METHODS = "not methods";

  private static final String BY_POSITION = "<by position>";

  private Roles() {}

  /** Makes a package a role. To Role::Tiny, every sub that it gets from now on is a method. */
  static void declare(Perl perl, Dialect dialect, String role) {
    if (isRole(perl, role)) {
      return;
    }
    Data.recordList(perl, DONE, role).push(perl.heap(), List.of(Values.str(role)));
    if (dialect == Dialect.MOO) {
      HashVar earlier = Data.records(perl, NOT_METHODS, role);
      earlier.put(perl.heap(), BY_POSITION, Values.TRUE);
      Methods.subs(perl, role).stream()
          .filter(glob -> !glob.name().startsWith("("))
          .forEach(glob -> earlier.put(perl.heap(), glob.name(), glob.slot(perl.heap(), '&')));
    }
  }

  static boolean isRole(Perl perl, String packageName) {
    return done(perl, packageName).stream().anyMatch(role -> Values.is(role, packageName));
  }

  private static List<Value> done(Perl perl, String packageName) {
    return Data.recorded(perl, DONE, packageName);
  }

  /** True, or unknown: a role may also be applied where we do not see it. */
  static Value does(Perl perl, Value invocant, Value role) {
    String className = perl.classOf(invocant);
    boolean seen =
        className != null
            && role instanceof Str wanted
            && perl.inheritance().lineage(className).stream()
                .flatMap(
                    ancestor ->
                        ancestor instanceof Str name
                            ? done(perl, name.text()).stream()
                            : Stream.empty())
                .anyMatch(each -> Values.is(each, wanted.text()));
    return seen ? Values.TRUE : new Unknown("it depends on the roles of a class" + perl.where());
  }

  static void require(Perl perl, String role, List<Value> methods) {
    Data.recordList(perl, REQUIRED, role).push(perl.heap(), methods);
  }

  static List<Value> required(Perl perl, String role) {
    return Data.recorded(perl, REQUIRED, role);
  }

  private static List<Glob> methods(Perl perl, String role) {
    HashVar earlier = Data.records(perl, NOT_METHODS, role);
    boolean byPosition = earlier.pair(perl.heap(), BY_POSITION) != null;
    return Methods.subs(perl, role).stream()
        .filter(
            glob -> {
              Value code = glob.slot(perl.heap(), '&');
              return !Keywords.isKeyword(code)
                  && (byPosition
                      ? !Values.same(earlier.get(perl.heap(), glob.name()), code)
                      : Methods.isOwn(perl, glob));
            })
        .toList();
  }

  /** The methods of a role, or a class's own, and a gap if there may be more. */
  static List<Value> methodNames(Perl perl, String packageName) {
    List<Value> names = new ArrayList<>();
    methods(perl, packageName).stream()
        .filter(glob -> !glob.name().startsWith("("))
        .forEach(glob -> names.add(Values.str(glob.name())));
    String whyOpen = whyOpen(perl, packageName);
    names.addAll(whyOpen == null ? List.of() : Values.gap(whyOpen));
    return names;
  }

  private static @Nullable String whyOpen(Perl perl, String packageName) {
    Stash stash = perl.symbols().stash(packageName);
    if (stash.whyOpen() != null) {
      return stash.whyOpen();
    } else if (!perl.symbols().exists(packageName)) {
      return "we cannot see " + packageName;
    }
    return stash.traits().library() == null ? null : packageName + " is partly written in C";
  }

  static boolean hasOwnMethod(Perl perl, String className, String name) {
    Glob glob = perl.symbols().find(className, name);
    return glob != null && glob.has(perl.heap(), '&') && Methods.isOwn(perl, glob);
  }

  /** Loads a class or role, unless its package is already there. */
  static void load(Perl perl, Value className) {
    if (!(className instanceof Str name && isDeclared(perl, name))) {
      perl.require(className);
    }
  }

  private static boolean isDeclared(Perl perl, Str name) {
    return perl.symbols().stash(name.text()).traits().declaration() != null;
  }

  /** Loads a package if it can be found, and tells whether it is there. */
  static boolean tryToLoad(Perl perl, Str name) {
    return isDeclared(perl, name)
        || (ModuleName.isValid(name.text())
            && perl.modules().isInstalled(name.text())
            && perl.survives(() -> perl.require(name)));
  }

  /** Does {@code with}: takes roles, each perhaps followed by a hash of options. */
  static void compose(Perl perl, Dialect dialect, String className, List<Value> arguments) {
    if (!arguments.isEmpty() && className.equals(perl.imports().client())) {
      perl.imports().doubt("it applies a role");
    }
    List<Runnable> steps = new ArrayList<>();
    for (Data.Item item : Data.optionList(arguments, Values.UNDEF)) {
      if (item.name() instanceof Ref || !Values.isKnown(item.options())) {
        perl.symbols().open(className, "we cannot name one of its roles" + perl.where());
      }
      steps.add(
          () ->
              Data.forEachName(
                  perl,
                  className,
                  item.name() instanceof Ref
                      ? List.of(Metaclasses.classNamed(perl, item.name()))
                      : List.of(item.name()),
                  role ->
                      Methods.orOpen(
                          perl,
                          className,
                          "we cannot see its role " + role.text(),
                          () -> {
                            load(perl, role);
                            apply(perl, dialect, className, role, Data.hash(perl, item.options()));
                          })));
    }
    perl.gathering(steps);
  }

  /** Gives a class roles by way of a parent, so that all of its own subs win. */
  static void composeIntoBase(Perl perl, String className, Value roles) {
    Data.forEachName(
        perl,
        className,
        Data.items(perl, roles),
        role -> {
          if (tryToLoad(perl, role)) {
            apply(perl, Dialect.MOOSE, className, role, new HashVar(perl.heap()));
          } else {
            perl.symbols().open(className, "we cannot see its role " + role.text());
          }
        });
  }

  private static void apply(
      Perl perl, Dialect dialect, String className, Str role, HashVar options) {
    Heap heap = perl.heap();
    String name = role.text();
    List<Value> excluded = new ArrayList<>(Data.oneOrMore(perl, options.get(heap, "-excludes")));
    HashVar renamed = Data.hash(perl, options.get(heap, "-rename"));
    excluded.addAll(renamed.keys(heap));
    ParameterizedRoles.apply(perl, className, name, options);
    for (Glob method : methods(perl, name)) {
      boolean taken =
          dialect == Dialect.MOO
              ? perl.symbols().code(className, method.name()) instanceof Ref
              : hasOwnMethod(perl, className, method.name());
      if (!taken && excluded.stream().noneMatch(each -> Values.is(each, method.name()))) {
        perl.symbols().glob(className, method.name()).setSlot(heap, '&', method.slot(heap, '&'));
        Methods.markAdded(perl, className, method.name());
      }
    }
    for (HashVar aliases : List.of(Data.hash(perl, options.get(heap, "-alias")), renamed)) {
      alias(perl, className, name, aliases);
    }
    for (Value modified : Modifiers.modified(perl, name)) {
      if (modified instanceof Str method) {
        Modifiers.note(perl, className, method);
      }
    }
    Data.recordList(perl, DONE, className)
        .push(heap, isRole(perl, name) ? done(perl, name) : List.of(role));
    String whyOpen = whyOpen(perl, name);
    if (whyOpen != null) {
      perl.symbols().open(className, whyOpen);
    }
    if (isRole(perl, className)) {
      require(perl, className, required(perl, name));
    } else if (dialect == Dialect.MOO
        && !(perl.inheritance().method(className, "does") instanceof Ref)) {
      Methods.generate(
          perl, className, List.of(Values.derived("does", role), Values.derived("DOES", role)));
    }
  }

  private static void alias(Perl perl, String className, String role, HashVar aliases) {
    Data.forEachName(
        perl,
        className,
        aliases.keys(perl.heap()),
        method ->
            Data.forEachName(
                perl,
                className,
                List.of(aliases.get(perl.heap(), method)),
                alias ->
                    Methods.add(
                        perl,
                        className,
                        alias,
                        Methods.named(
                            perl, className, alias, perl.symbols().code(role, method.text())))));
  }
}
