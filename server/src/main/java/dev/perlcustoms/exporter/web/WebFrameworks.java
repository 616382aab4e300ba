package dev.perlcustoms.exporter.web;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import java.util.List;

/** Mojolicious and Catalyst, with the application left unknown. */
public final class WebFrameworks {
  private WebFrameworks() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    // That is enough for Mojolicious::Lite to be evaluated.
    models.put("Mojolicious", Model.patchIfInstalled(module -> module.inert("new")));
    models.put(
        "Catalyst",
        Model.patchIfInstalled(
            module -> {
              module.inert("setup_home");
              module.procedure(
                  "setup",
                  (perl, arguments) ->
                      perl.symbols()
                          .open(
                              perl.packageNamed(Values.at(arguments, 0)),
                              "its Catalyst plugins may add methods"));
            }));
    models.put(
        "Catalyst::ClassData",
        Model.patchIfInstalled(
            module -> module.procedure("mk_classdata", WebFrameworks::makeClassData)));
    // It merges hashes at length, and makes no methods.
    models.put("Catalyst::Component", Model.patchIfInstalled(module -> module.inert("config")));
    Dancer.register(models);
  }

  /** The accessor keeps its value in a scalar of the same name, in whichever class sets it. */
  private static void makeClassData(Perl perl, List<Value> arguments) {
    String className = perl.packageNamed(Values.at(arguments, 0));
    Data.forEachName(
        perl,
        className,
        List.of(Values.at(arguments, 1)),
        name -> {
          Native accessor =
              Native.function(
                  (client, given) -> {
                    if (given.size() > 1 && Values.at(given, 0) instanceof Str owner) {
                      client
                          .symbols()
                          .assign(
                              client.symbols().glob(owner.text(), name.text()),
                              new ScalarVar(client.heap(), given.get(1)).ref(),
                              Values.UNDEF);
                    }
                    return new Unknown("it depends on the class data " + name.text());
                  });
          for (Str method : List.of(name, Values.derived("_" + name.text() + "_accessor", name))) {
            Methods.add(perl, className, method, Data.generated(perl, className, method, accessor));
          }
        });
  }
}
