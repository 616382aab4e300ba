package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import java.util.List;

/**
 * Modules that choose among implementations. An environment variable can name another one, but that
 * changes no interface.
 */
public final class Backends {
  private static final String CHOSEN = "implementations";

  private Backends() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Module::Implementation",
        Model.patchIfInstalled(
            module -> {
              module.function("build_loader_sub", Backends::buildLoader);
              module.function(
                  "implementation_for",
                  (perl, arguments) ->
                      Values.at(arguments, 0) instanceof Str name
                          ? Values.last(Data.recorded(perl, CHOSEN, name.text()))
                          : Values.vague(Values.at(arguments, 0)));
            }));
    models.put(
        "Clone::Choose",
        Model.patchIfInstalled(
            module ->
                module.procedure(
                    "import",
                    (perl, arguments) -> {
                      Value name =
                          arguments.stream()
                              .filter(word -> Values.is(word, "clone"))
                              .findFirst()
                              .orElse(Values.UNDEF);
                      perl.imports()
                          .export(
                              perl.packageNamed(perl.caller(0)),
                              "clone",
                              Data.generated(
                                  perl,
                                  "Clone::Choose",
                                  Values.str("clone"),
                                  Native.inert("clone")),
                              new Origin("clone", name));
                    })));
  }

  private static Value buildLoader(Perl perl, List<Value> arguments) {
    String owner = perl.packageNamed(perl.caller(0));
    HashVar options = HashVar.of(perl.heap(), arguments);
    List<Value> implementations = Data.items(perl, options.get(perl.heap(), "implementations"));
    List<Value> symbols = Data.items(perl, options.get(perl.heap(), "symbols"));
    return Data.code(
        perl,
        "Module::Implementation",
        Native.function((client, none) -> load(client, owner, implementations, symbols)));
  }

  /** Copies symbols from the first implementation that is installed. */
  private static Value load(
      Perl perl, String owner, List<Value> implementations, List<Value> symbols) {
    for (Value implementation : implementations) {
      Str module = Values.str(owner + "::" + Data.text(perl, implementation));
      if (perl.modules().isInstalled(module.text()) && perl.survives(() -> perl.require(module))) {
        perl.imports().guess("the environment may choose another implementation of " + owner);
        Data.recordList(perl, CHOSEN, owner).assign(perl.heap(), List.of(implementation));
        Data.forEachName(
            perl,
            owner,
            symbols,
            name ->
                perl.symbols()
                    .assign(
                        perl.symbols().glob(owner, ExportVariables.bare(name.text())),
                        ExportVariables.reference(perl, module.text(), name.text()),
                        name));
        return module;
      }
    }
    throw perl.giveUp("no implementation of " + owner + " is installed");
  }
}
