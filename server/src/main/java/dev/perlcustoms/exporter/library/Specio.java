package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.facts.Opening;

/**
 * Specio. Its libraries export one sub, {@code t}, whatever types they hold, so the types are left
 * unknown and the rest is evaluated.
 */
public final class Specio {
  private static final String DECLARATIONS =
      "declare anon enum union intersection coerce object_can_type object_does_type object_isa_type any_can_type any_does_type any_isa_type";
  private static final String REGISTRY =
      "register exportable_types_for_package internal_types_for_package";

  private static final Opening.Reach CHECKS =
      Opening.Reach.of(ModelPackage.words("is_* assert_* to_* force_*"));

  private Specio() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Specio::Declare", Model.patchIfInstalled(module -> module.inert(DECLARATIONS)));
    models.put("Specio::Registry", Model.patchIfInstalled(module -> module.inert(REGISTRY)));
    models.put(
        "Specio::Subs",
        Model.patchIfInstalled(
            module ->
                module.procedure(
                    "import",
                    (perl, arguments) ->
                        perl.symbols()
                            .open(
                                perl.packageNamed(perl.caller(0)),
                                "it depends on the types of a Specio library",
                                CHECKS))));
    // Its usual companion, which compiles checks of such types at great length.
    models.put(
        "Params::ValidationCompiler",
        Model.patchIfInstalled(module -> module.inert("validation_for")));
  }
}
