package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.ExportVariables;

/** POE's kernel, which starts an event loop as it is loaded. The rest of POE is evaluated. */
public final class Poe {
  private static final ImmutableList<String> VARIABLES =
      ImmutableList.of("$poe_kernel", "$poe_main_window");

  private Poe() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "POE::Kernel",
        module -> {
          Heap heap = module.perl().heap();
          VARIABLES.forEach(
              name ->
                  module
                      .glob(name.substring(1))
                      .scalar(heap)
                      .spoil(heap, "it depends on POE's kernel"));
          module.procedure(
              "import",
              (perl, arguments) -> {
                String into = perl.packageNamed(perl.caller(0));
                for (String name : VARIABLES) {
                  perl.imports()
                      .export(
                          into,
                          name.substring(1),
                          ExportVariables.reference(perl, "POE::Kernel", name),
                          new Origin(name, Values.UNDEF));
                }
              });
        });
  }
}
