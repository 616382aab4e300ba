package dev.perlcustoms.exporter.pragma;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Regex;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import java.util.List;

/**
 * namespace::clean and namespace::autoclean. Once a block is compiled they take subs out of its
 * package: its own calls still work, but those subs are no longer methods, nor can they be
 * exported.
 */
public final class NamespaceCleaners {
  private NamespaceCleaners() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "namespace::clean",
        module -> {
          module.procedure("import", NamespaceCleaners::clean);
          module.procedure(
              "unimport",
              (perl, arguments) -> {
                String cleanee = cleanee(perl, HashVar.of(perl.heap(), Values.from(arguments, 1)));
                subs(perl, cleanee)
                    .forEach(
                        glob ->
                            Data.records(perl, "kept", cleanee)
                                .put(perl.heap(), glob.name(), Values.TRUE));
              });
          module.procedure(
              "clean_subroutines",
              (perl, arguments) -> {
                String cleanee = perl.packageNamed(Values.at(arguments, 1));
                Data.forEachName(
                    perl,
                    cleanee,
                    Values.from(arguments, 2),
                    name -> perl.symbols().removeSub(perl.symbols().glob(cleanee, name.text())));
              });
        });
    models.put(
        "namespace::autoclean", module -> module.procedure("import", NamespaceCleaners::autoclean));
  }

  private static String cleanee(Perl perl, HashVar options) {
    return perl.packageNamed(
        options.get(perl.heap(), "-cleanee") instanceof Str named ? named : perl.caller(0));
  }

  private static List<Glob> subs(Perl perl, String packageName) {
    return perl.symbols().stash(packageName).globs().stream()
        .filter(glob -> glob.has(perl.heap(), '&') && !glob.name().startsWith("("))
        .toList();
  }

  /** Cleans the subs that it names, or else all that the package has so far. */
  private static void clean(Perl perl, List<Value> arguments) {
    List<Value> list = Values.from(arguments, 1);
    int optionCount = 0;
    while (Values.at(list, optionCount) instanceof Str key && key.text().startsWith("-")) {
      optionCount = Math.min(list.size(), optionCount + 2);
    }
    HashVar options = HashVar.of(perl.heap(), list.subList(0, optionCount));
    List<Value> named = list.subList(optionCount, list.size());
    String cleanee = cleanee(perl, options);
    List<Glob> doomed =
        subs(perl, cleanee).stream()
            .filter(
                glob ->
                    Data.records(perl, "kept", cleanee).pair(perl.heap(), glob.name()) == null
                        && !isExcepted(perl, options, glob))
            .toList();
    perl.afterCompiling(
        () ->
            (named.isEmpty()
                    ? doomed
                    : subs(perl, cleanee).stream()
                        .filter(
                            glob -> named.stream().anyMatch(name -> Values.is(name, glob.name())))
                        .toList())
                .forEach(perl.symbols()::removeSub));
  }

  /** Cleans every sub that was defined in another package. */
  private static void autoclean(Perl perl, List<Value> arguments) {
    HashVar options = HashVar.of(perl.heap(), Values.from(arguments, 1));
    String cleanee = cleanee(perl, options);
    perl.afterCompiling(
        () -> {
          for (Glob glob : subs(perl, cleanee)) {
            // A generated sub may have been given any name, so only one written in Perl counts
            // as foreign.
            boolean foreign =
                glob.slot(perl.heap(), '&') instanceof Ref ref
                    && ref.target() instanceof Sub sub
                    && !sub.packageName().equals(cleanee)
                    && (sub.syntax() != null || sub.packageName().equals("Exporter"))
                    && !glob.name().equals("meta")
                    && !Methods.wasAdded(perl, cleanee, glob.name());
            boolean also = picks(perl, options.get(perl.heap(), "-also"), glob.name()) == Truth.YES;
            if ((foreign || also) && !isExcepted(perl, options, glob)) {
              perl.symbols().removeSub(glob);
            }
          }
        });
  }

  /** In doubt a sub stays, since one that is taken for gone could cause an error. */
  private static boolean isExcepted(Perl perl, HashVar options, Glob glob) {
    return picks(perl, options.get(perl.heap(), "-except"), glob.name()) != Truth.NO;
  }

  /** Whether a name or a pattern, or a list of those, picks out a name. A sub may. */
  private static Truth picks(Perl perl, Value selector, String name) {
    Regex pattern = Values.target(selector, Regex.class);
    if (selector instanceof Str || selector instanceof Undef) {
      return Truth.of(Values.is(selector, name));
    } else if (pattern != null) {
      return perl.matches(pattern.toString(), "", name);
    } else if (Values.target(selector, ArrayVar.class) == null) {
      return Truth.MAYBE;
    }
    List<Truth> verdicts =
        Data.items(perl, selector).stream()
            .map(
                each ->
                    Values.target(each, ArrayVar.class) == null
                        ? picks(perl, each, name)
                        : Truth.MAYBE)
            .toList();
    return verdicts.contains(Truth.YES)
        ? Truth.YES
        : verdicts.contains(Truth.MAYBE) ? Truth.MAYBE : Truth.NO;
  }
}
