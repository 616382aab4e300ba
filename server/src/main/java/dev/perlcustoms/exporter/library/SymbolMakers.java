package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import java.util.List;
import java.util.function.BiConsumer;

/** Package::Stash, which puts symbols into a package from C. */
public final class SymbolMakers {

  private SymbolMakers() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Package::Stash", SymbolMakers::defineStash);
  }

  /** A Package::Stash is a blessed scalar that holds its package's name. */
  private static void defineStash(ModelPackage module) {
    module.function(
        "new",
        (perl, arguments) ->
            perl.heap()
                .bless(
                    new ScalarVar(
                        perl.heap(),
                        Data.isHash(Values.at(arguments, 1))
                            ? new Unknown("it depends on an anonymous package")
                            : Values.at(arguments, 1)),
                    "Package::Stash"));
    module.function("name", (perl, arguments) -> Values.str(packageOf(perl, arguments)));
    module.function(
        "namespace", (perl, arguments) -> perl.symbols().view(packageOf(perl, arguments)).ref());
    module.function("get_symbol", SymbolMakers::symbol);
    module.function(
        "has_symbol",
        (perl, arguments) ->
            Values.bool(Values.defined(symbol(perl, arguments)), symbol(perl, arguments)));
    module.function(
        "get_or_add_symbol",
        (perl, arguments) ->
            ExportVariables.reference(
                perl, packageOf(perl, arguments), Data.text(perl, Values.at(arguments, 1))));
    module.procedure(
        "add_symbol",
        (perl, arguments) ->
            withGlob(
                perl,
                arguments,
                (glob, name) -> {
                  Value value = Values.at(arguments, 2);
                  boolean sub = name.text().startsWith("&");
                  Value reference =
                      sub && Values.defined(value) == Truth.MAYBE
                          ? perl.unknownSub(Values.reason(value))
                          : sub || value instanceof Ref || value instanceof Undef
                              ? value
                              : new ScalarVar(perl.heap(), value).ref();
                  // A name without a sigil is a file handle's.
                  if (!ExportVariables.bare(name.text()).equals(name.text())) {
                    perl.symbols().assign(glob, reference, name);
                  }
                }));
    for (String remover : List.of("remove_symbol", "remove_glob")) {
      module.procedure(
          remover,
          (perl, arguments) ->
              withGlob(
                  perl,
                  arguments,
                  (glob, name) -> {
                    if (remover.equals("remove_glob") || name.text().startsWith("&")) {
                      perl.symbols().removeSub(glob);
                    }
                    if (!name.text().startsWith("&")) {
                      perl.imports().guess("it removes a variable" + perl.where());
                    }
                  }));
    }
    module.sub("list_all_symbols", (perl, arguments) -> symbols(perl, arguments).keys(perl.heap()));
    module.function("get_all_symbols", (perl, arguments) -> symbols(perl, arguments).ref());
  }

  private static String packageOf(Perl perl, List<Value> arguments) {
    ScalarVar self = Values.target(Values.at(arguments, 0), ScalarVar.class);
    return perl.packageNamed(
        self == null ? Values.vague(Values.at(arguments, 0)) : self.get(perl.heap()));
  }

  private static void withGlob(Perl perl, List<Value> arguments, BiConsumer<Glob, Str> work) {
    String packageName = packageOf(perl, arguments);
    Data.forEachName(
        perl,
        packageName,
        List.of(Values.at(arguments, 1)),
        name ->
            work.accept(perl.symbols().glob(packageName, ExportVariables.bare(name.text())), name));
  }

  private static Value symbol(Perl perl, List<Value> arguments) {
    // A name without a sigil is a file handle's.
    if (!(Values.at(arguments, 1) instanceof Str name) || !name.text().matches("[$@%&].+")) {
      return Values.vague(Values.at(arguments, 1));
    }
    String packageName = packageOf(perl, arguments);
    char sigil = ExportVariables.sigil(name.text());
    String bare = ExportVariables.bare(name.text());
    if (sigil == '&') {
      return perl.inheritance().ownSub(packageName, bare);
    }
    return sigil != '*' && perl.symbols().glob(packageName, bare).has(perl.heap(), sigil)
        ? ExportVariables.reference(perl, packageName, name.text())
        : Values.UNDEF;
  }

  private static HashVar symbols(Perl perl, List<Value> arguments) {
    HashVar found = new HashVar(perl.heap());
    Stash stash = perl.symbols().stash(packageOf(perl, arguments));
    boolean subs = Values.is(Values.at(arguments, 1), "CODE");
    for (Glob glob : stash.globs()) {
      if (subs && glob.has(perl.heap(), '&')) {
        found.put(perl.heap(), glob.name(), glob.slot(perl.heap(), '&'));
      }
    }
    String whyOpen =
        subs && stash.traits().library() == null
            ? stash.whyOpen()
            : "it lists a symbol table" + perl.where();
    if (whyOpen != null) {
      found.open(perl.heap(), whyOpen);
    }
    return found;
  }
}
