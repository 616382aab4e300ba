package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.subexporter.Setup;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** MooseX::Types. A type is just its full name here. */
public final class MooseXTypes {
  private static final String NAME = "MooseX::Types";
  private static final String BUILT_IN =
      "Any Item Bool Maybe Undef Defined Value Str Num Int ClassName RoleName Ref ScalarRef ArrayRef HashRef CodeRef RegexpRef GlobRef FileHandle Object";

  private MooseXTypes() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        NAME,
        module -> {
          module.perl().modules().ensureModel(NAME + "::Base");
          module.procedure("import", MooseXTypes::declare);
        });
    models.put(
        NAME + "::Base",
        module -> {
          module.procedure("import", MooseXTypes::importInto);
          module.inert(
              "meta register_class_type register_role_type registered_class_types registered_role_types get_registered_class_type get_registered_role_type");
          module.function(
              "type_storage",
              (perl, arguments) ->
                  Data.records(perl, NAME, perl.packageNamed(Values.at(arguments, 0))).ref());
          module.sub(
              "type_names",
              (perl, arguments) -> storage(perl, Values.at(arguments, 0)).keys(perl.heap()));
          module.function(
              "has_type",
              (perl, arguments) ->
                  storage(perl, Values.at(arguments, 0))
                      .exists(perl.heap(), Values.at(arguments, 1)));
          module.function(
              "get_type",
              (perl, arguments) ->
                  storage(perl, Values.at(arguments, 0)).get(perl.heap(), Values.at(arguments, 1)));
          module.procedure(
              "add_type",
              (perl, arguments) ->
                  add(perl, perl.packageNamed(Values.at(arguments, 0)), Values.at(arguments, 1)));
        });
    models.put(
        NAME + "::Moose",
        module -> {
          module.perl().modules().ensureModel(NAME + "::Base");
          module.list("ISA", NAME + "::Base");
          ModelPackage.words(BUILT_IN)
              .forEach(
                  type ->
                      Data.records(module.perl(), NAME, module.name())
                          .put(module.perl().heap(), type, Values.str(type)));
        });
  }

  /**
   * Has Moose's {@code coerce} note the type, since only such a type has a {@code to_} function.
   */
  static void defineRegistry(ModelPackage module) {
    module.procedure(
        "coerce",
        (perl, arguments) ->
            Data.records(perl, NAME, "<coerced>")
                .put(perl.heap(), Values.at(arguments, 0), Values.TRUE));
    module.sub(
        "list_all_builtin_type_constraints",
        (perl, arguments) -> Values.strings(ModelPackage.words(BUILT_IN)));
  }

  private static HashVar storage(Perl perl, Value library) {
    return Data.hash(
        perl, Values.last(perl.callMethod(library, "type_storage", List.of(), Want.SCALAR)));
  }

  private static void add(Perl perl, String library, Value type) {
    Data.records(perl, NAME, library)
        .put(
            perl.heap(),
            type,
            type instanceof Str name
                ? Values.str(library + "::" + name.text())
                : Values.vague(type));
  }

  private static void declare(Perl perl, List<Value> arguments) {
    String library = perl.packageNamed(perl.caller(0));
    perl.symbols()
        .glob(library, "ISA")
        .array(perl.heap())
        .edit(perl.heap())
        .add(0, Values.str(NAME + "::Base"));
    List<Value> types =
        Data.items(
                perl,
                HashVar.of(perl.heap(), Values.from(arguments, 1)).get(perl.heap(), "-declare"))
            .stream()
            .filter(type -> !(type instanceof Str word && word.text().startsWith(":")))
            .toList();
    types.forEach(type -> add(perl, library, type));
    if (!types.isEmpty()) {
      export(
          perl,
          library,
          Data.hashOf(perl, Map.of("into", Values.str(library))),
          types,
          /* full= */ true);
    }
    perl.modules().ensureModel("Moose::Util::TypeConstraints");
    perl.callFrom(library, Values.str("Moose::Util::TypeConstraints"), "import", List.of());
  }

  private static void importInto(Perl perl, List<Value> arguments) {
    boolean leading = Data.isHash(Values.at(arguments, 1));
    HashVar special = Data.copy(perl, leading ? arguments.get(1) : Values.UNDEF);
    if (special.get(perl.heap(), "-into") instanceof Str into) {
      special.put(perl.heap(), "into", into);
    }
    export(
        perl,
        perl.packageNamed(Values.at(arguments, 0)),
        special.ref(),
        Values.from(arguments, leading ? 2 : 1),
        Data.isTrue(perl, special.get(perl.heap(), "-full")));
  }

  /** Asking for a type also brings its {@code is_} and, if it has one, its {@code to_}. */
  private static void export(
      Perl perl, String library, Value special, List<Value> asked, boolean full) {
    Heap heap = perl.heap();
    HashVar types = storage(perl, Values.str(library));
    HashVar exports = new HashVar(heap);
    List<Value> list = new ArrayList<>(asked);
    String whyOpen = types.whyOpen(heap);
    if (whyOpen != null) {
      exports.open(heap, whyOpen);
    }
    for (HashVar.Pair type : types.pairs(heap)) {
      Value request =
          asked.stream()
              .filter(item -> Values.is(item, type.key().text()))
              .findFirst()
              .orElse(null);
      Value coerced =
          full ? Values.TRUE : Data.records(perl, NAME, "<coerced>").exists(heap, type.value());
      for (String prefix :
          Values.truth(coerced) == Truth.NO ? List.of("", "is_") : List.of("", "is_", "to_")) {
        Str name = Values.derived(prefix + type.key().text(), type.key());
        Value sub =
            Data.generated(
                perl,
                library,
                name,
                prefix.isEmpty()
                    ? Native.function((client, parameters) -> type.value())
                    : Native.inert(name.text()));
        Value generator = Data.code(perl, NAME, Native.function((client, parameters) -> sub));
        exports.put(
            heap,
            prefix.equals("to_") && !Values.isKnown(coerced)
                ? Joins.oneOf(List.of(name), Values.reason(coerced))
                : name,
            generator);
        if (request != null && !prefix.isEmpty()) {
          list.add(Values.derived(name.text(), request));
        }
      }
    }
    Setup setup = Setup.of(perl, NAME, Data.hashOf(perl, Map.of("exports", exports.ref())));
    setup.export(perl, library, setup.target(perl, special), special, list);
  }
}
