package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import java.util.List;
import java.util.Set;

/** What loads a module by name, or the compiled half of one. */
public final class ModuleLoaders {
  private ModuleLoaders() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "XSLoader",
        module ->
            module.procedure(
                "load",
                (perl, arguments) ->
                    link(perl, arguments.isEmpty() ? perl.caller(0) : arguments.get(0))));
    models.put(
        "DynaLoader",
        module -> {
          module.procedure("bootstrap", (perl, arguments) -> link(perl, Values.at(arguments, 0)));
          module.procedure(
              "bootstrap_inherit", (perl, arguments) -> link(perl, Values.at(arguments, 0)));
          module.inert(
              "dl_load_flags dl_error dl_expandspec dl_find_symbol dl_find_symbol_anywhere dl_findfile dl_install_xsub dl_load_file dl_undef_symbols dl_unload_file boot_DynaLoader croak CLONE");
        });
    models.put(
        "Module::Runtime",
        Model.patchIfInstalled(
            module -> {
              module.function("require_module", ModuleLoaders::load);
              module.function("use_module", ModuleLoaders::load);
            }));
    // It searches folders, and may load what it finds.
    models.put(
        "Module::Pluggable::Object",
        Model.patchIfInstalled(
            module ->
                module.sub(
                    "plugins",
                    (perl, arguments) -> {
                      String reason = "it depends on which plugins are installed";
                      perl.require(new Unknown(reason));
                      return Values.gap(reason);
                    })));
    models.put(
        "Class::Load",
        Model.patchIfInstalled(
            module ->
                module.function(
                    "load_class",
                    (perl, arguments) -> {
                      Value name = Values.at(arguments, 0);
                      return name instanceof Str known && perl.symbols().exists(known.text())
                          ? name
                          : load(perl, List.of(name));
                    })));
  }

  private static Value load(Perl perl, List<Value> arguments) {
    Value module = Values.at(arguments, 0);
    perl.require(module);
    if (arguments.size() > 1) {
      perl.callMethod(module, "VERSION", List.of(arguments.get(1)), Want.VOID);
    }
    return module;
  }

  /**
   * A shared object is never loaded. The names in it show which subs and packages it may define.
   */
  private static void link(Perl perl, Value name) {
    String module = perl.packageNamed(name);
    SharedObject library = perl.modules().library(module);
    if (library == null) {
      perl.branches().mayDie("the compiled part of " + module + " was not found");
      perl.symbols().open(module, module + " is partly written in C");
      return;
    }
    perl.symbols().link(module, library);
    library.qualified().keySet().stream()
        .filter(other -> !Set.of("main", "CORE", "UNIVERSAL", "Carp", "Exporter").contains(other))
        .forEach(other -> perl.symbols().link(other, library));
  }
}
