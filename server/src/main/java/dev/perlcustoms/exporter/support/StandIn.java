package dev.perlcustoms.exporter.support;

import dev.perlcustoms.eval.spi.Model;

/** Models that serve only where their module is not installed. */
public final class StandIn {
  private StandIn() {}

  public static Model of(Model model) {
    return Model.patch(
        module -> {
          if (!module.perl().modules().isInstalled(module.name())) {
            model.define(module);
          }
        });
  }
}
