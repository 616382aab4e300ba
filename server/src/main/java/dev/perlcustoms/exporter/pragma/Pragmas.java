package dev.perlcustoms.exporter.pragma;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.library.CoreSubs;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.regex.Pattern;

/** The pragmas that declare things, and those that only change how perl compiles. */
public final class Pragmas {
  private static final String WITHOUT_SYMBOLS =
      "strict warnings warnings::register utf8 feature experimental integer bytes locale less sort filetest open diagnostics sigtrap charnames overloading  deprecate stable";

  /** A leading digit, or punctuation in what follows the package, if any. */
  private static final Pattern INVALID_CONSTANT =
      Pattern.compile("^\\d[^:']*$|[\\p{ASCII}&&[^\\w:']][^:']*$");

  private Pragmas() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    for (String pragma : ModelPackage.words(WITHOUT_SYMBOLS)) {
      models.put(
          pragma,
          module -> {
            module.procedure("import", (perl, arguments) -> {});
            module.procedure("unimport", (perl, arguments) -> {});
            if (pragma.equals("warnings")) {
              module.inert(
                  "enabled warn warnif register_categories fatal_enabled bits Croaker enabled_at_level fatal_enabled_at_level warn_at_level warnif_at_level");
            }
          });
    }
    models.put(
        "mro",
        module -> {
          module.procedure(
              "import",
              (perl, arguments) ->
                  CoreSubs.setOrder(perl, perl.caller(0), Values.at(arguments, 1)));
        });
    models.put(
        "Class::C3",
        module -> {
          module.procedure(
              "import",
              (perl, arguments) -> CoreSubs.setOrder(perl, perl.caller(0), Values.str("c3")));
          module.inert("initialize reinitialize uninitialize");
        });
    models.put("constant", module -> module.procedure("import", Pragmas::constants));
    models.put("vars", module -> module.procedure("import", Pragmas::declare));
    models.put("subs", module -> module.procedure("import", Pragmas::declare));
    models.put(
        "overload",
        module -> {
          module.procedure(
              "import",
              (perl, arguments) -> overload(perl, perl.caller(0), Values.from(arguments, 1)));
          module.procedure(
              "OVERLOAD",
              (perl, arguments) ->
                  overload(perl, Values.at(arguments, 0), Values.from(arguments, 1)));
          module.inert(
              "unimport constant remove_constant Method Overloaded StrVal AddrRef OverloadedStringify mycan nil ov_method");
        });
  }

  private static void constants(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    Value first = Values.at(arguments, 1);
    if (first instanceof Ref ref && !Data.isHash(first)) {
      throw Advice.dies(
          perl,
          "constant",
          first,
          "Invalid reference type '" + ref.target().type() + "' not 'HASH'");
    } else if (first instanceof Ref) {
      HashVar table = Data.hash(perl, first);
      Data.forEachName(
          perl,
          into,
          table.keys(perl.heap()),
          name -> constant(perl, into, name, List.of(table.get(perl.heap(), name))));
    } else if (arguments.size() > 1) {
      Data.forEachName(
          perl,
          into,
          List.of(first),
          name -> constant(perl, into, name, Values.from(arguments, 2)));
    }
  }

  private static void constant(Perl perl, String into, Str name, List<Value> values) {
    if (name.text().startsWith("__")) {
      throw Advice.dies(
          perl, "constant", name, "Constant name '" + name.text() + "' begins with '__'");
    } else if (INVALID_CONSTANT.matcher(name.text()).find()) {
      throw Advice.dies(
          perl, "constant", name, "Constant name '" + name.text() + "' has invalid characters");
    }
    Glob glob =
        name.text().contains("::")
            ? perl.symbols().resolve(name.text(), into)
            : perl.symbols().glob(into, name.text());
    Sub sub =
        new Sub(
            perl.heap(),
            glob.packageName(),
            glob.name(),
            name.span(),
            null,
            (Native)
                (caller, arguments) ->
                    caller.want() == Want.LIST || values.size() < 2
                        ? values
                        : List.of(Values.count(values)));
    sub.setPrototype(perl.heap(), "");
    perl.imports()
        .export(glob.packageName(), glob.name(), sub.ref(), new Origin(glob.name(), Values.UNDEF));
  }

  /** {@code use vars} and {@code use subs} import a package's own symbols into it. */
  private static void declare(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    boolean variables = Values.is(Values.at(arguments, 0), "vars");
    Data.forEachName(
        perl,
        into,
        Values.from(arguments, 1),
        name -> {
          String bare = ExportVariables.bare(name.text());
          if (variables && bare.equals(name.text())) {
            throw Advice.dies(perl, "vars", name, "'" + bare + "' is not a valid variable name");
          }
          Glob glob = perl.symbols().resolve(bare, into);
          Span written =
              Values.piece(
                      name, name.text(), name.text().length() - bare.length(), name.text().length())
                  .span();
          if (written != null && variables) {
            glob.declare(perl.heap(), name.text().charAt(0), written);
          }
          perl.imports()
              .export(
                  glob.packageName(),
                  glob.name(),
                  ExportVariables.reference(
                      perl, glob.packageName(), ExportVariables.sigil(name.text()) + glob.name()),
                  new Origin(name.text(), Values.UNDEF));
        });
  }

  private static void overload(Perl perl, Value className, List<Value> pairs) {
    String into = perl.packageNamed(className);
    perl.symbols()
        .glob(into, "((")
        .setSlot(perl.heap(), '&', Data.code(perl, "overload", Native.inert("overload")));
    for (HashVar.Pair pair : HashVar.of(perl.heap(), pairs).pairs(perl.heap())) {
      Value handler =
          !(pair.value() instanceof Str method)
              ? pair.value()
              : Data.code(
                  perl,
                  into,
                  (caller, arguments) ->
                      caller.callMethod(
                          Values.at(arguments, 0),
                          method.text(),
                          Values.from(arguments, 1),
                          Want.SCALAR));
      if (!pair.key().text().equals("fallback")) {
        perl.symbols()
            .glob(into, "(" + pair.key().text())
            .setSlot(
                perl.heap(),
                '&',
                Data.isCode(handler)
                    ? handler
                    : Data.code(perl, into, Native.inert("an overloaded operator")));
      }
    }
  }
}
