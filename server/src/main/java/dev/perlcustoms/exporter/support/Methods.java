package dev.perlcustoms.exporter.support;

import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.source.Span;
import java.util.List;

/** Puts generated methods into classes, and tells which subs of a package are its methods. */
public final class Methods {
  private static final String ADDED = "methods";

  private Methods() {}

  /** Defines a method for each name, at the place where that name is written. */
  public static void generate(Perl perl, String className, List<Value> names) {
    Data.forEachName(
        perl,
        className,
        names,
        name ->
            add(
                perl,
                className,
                name,
                Data.generated(perl, className, name, Native.inert(name.text()))));
  }

  /** Like {@link #generate}, but a sub that the class already has stays. */
  public static void generateMissing(Perl perl, String className, List<Value> names) {
    Data.forEachName(
        perl,
        className,
        names,
        name -> {
          if (perl.symbols().code(className, name.text()) instanceof Undef) {
            generate(perl, className, List.of(name));
          }
        });
  }

  /** Installs a method. It counts as the class's own, wherever its code comes from. */
  public static void add(Perl perl, String className, Str name, Value code) {
    perl.symbols().assign(perl.symbols().glob(className, name.text()), code, name);
    markAdded(perl, className, name.text());
  }

  public static void markAdded(Perl perl, String className, String name) {
    Data.records(perl, ADDED, className).put(perl.heap(), name, Values.TRUE);
  }

  public static boolean wasAdded(Perl perl, String className, String name) {
    return Data.records(perl, ADDED, className).pair(perl.heap(), name) != null;
  }

  /** Code as a method of this name. A sub that has a name already keeps it. */
  public static Value named(Perl perl, String className, Str name, Value code) {
    Sub sub = Values.target(code, Sub.class);
    if (sub == null) {
      return Data.generated(perl, className, name, Native.inert(name.text()));
    } else if (!sub.name().equals(Sub.ANONYMOUS)) {
      return code;
    }
    Span span = name.span() != null ? name.span() : sub.span();
    return new Sub(perl.heap(), className, name.text(), span, sub.syntax(), sub.body()).ref();
  }

  /** The globs of a package that hold a sub, or may. */
  public static List<Glob> subs(Perl perl, String packageName) {
    return perl.symbols().stash(packageName).globs().stream()
        .filter(glob -> glob.has(perl.heap(), '&'))
        .toList();
  }

  /** Whether a sub is a method as Moose sees it: defined in its package, or added as a method. */
  public static boolean isOwn(Perl perl, Glob glob) {
    Sub sub = Values.target(glob.slot(perl.heap(), '&'), Sub.class);
    return sub == null
        || sub.packageName().equals(glob.packageName())
        || glob.name().startsWith("(")
        || wasAdded(perl, glob.packageName(), glob.name());
  }

  /** Does work that makes methods. If it is cut short, the class may have any. */
  public static void orOpen(Perl perl, String className, String reason, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      perl.symbols().open(className, reason);
      throw e;
    }
  }
}
