package dev.perlcustoms.exporter.web;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.value.Values;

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
    Dancer.register(models);
  }
}
