package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import dev.perlcustoms.exporter.support.StandIn;
import java.util.List;
import java.util.Map;

/**
 * Stand-ins for Class::Accessor and its kin. Where one is installed, its source is evaluated
 * instead.
 */
public final class AccessorMakers {
  private static final String XS_KINDS =
      "getters setters accessors lvalue_accessors predicates defined_predicates exists_predicates constructor constructors true false";

  private AccessorMakers() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Class::Accessor", StandIn.of(AccessorMakers::defineClassAccessor));
    for (String kin : List.of("Class::Accessor::Fast", "Class::Accessor::Faster")) {
      models.put(kin, StandIn.of(module -> module.inherit("Class::Accessor")));
    }
    models.put("Class::Accessor::Lite", StandIn.of(AccessorMakers::defineLite));
    models.put(
        "Class::Data::Inheritable",
        StandIn.of(
            module ->
                module.procedure(
                    "mk_classdata",
                    (perl, arguments) ->
                        withAliases(
                            perl, classOf(perl, arguments), List.of(Values.at(arguments, 1))))));
    // Its own way of making an accessor takes thousands of steps, and DBIx::Class makes hundreds.
    models.put(
        "Class::Accessor::Grouped",
        Model.patchIfInstalled(
            module -> module.procedure("_mk_group_accessors", AccessorMakers::makeGrouped)));
    models.put("Class::Tiny", StandIn.of(AccessorMakers::defineClassTiny));
    models.put(
        "Object::Tiny",
        StandIn.of(
            module -> {
              module.inert("new");
              module.procedure(
                  "import",
                  (perl, arguments) -> {
                    if (Values.is(Values.at(arguments, 0), "Object::Tiny")) {
                      inheritByDefault(perl, caller(perl), "Object::Tiny");
                      Methods.generate(perl, caller(perl), Values.from(arguments, 1));
                    }
                  });
            }));
    for (String maker : List.of("Class::XSAccessor", "Class::XSAccessor::Array")) {
      models.put(maker, module -> module.procedure("import", AccessorMakers::importXs));
    }
  }

  private static String caller(Perl perl) {
    return perl.packageNamed(perl.caller(0));
  }

  private static String classOf(Perl perl, List<Value> arguments) {
    String className = perl.classOf(Values.at(arguments, 0));
    return className != null ? className : perl.packageNamed(Values.at(arguments, 0));
  }

  private static void inheritByDefault(Perl perl, String className, String parent) {
    if (perl.symbols().items(className, "ISA").isEmpty()) {
      perl.symbols()
          .glob(className, "ISA")
          .array(perl.heap())
          .push(perl.heap(), List.of(Values.str(parent)));
    }
  }

  /** Each accessor comes with a second name: {@code size} is also {@code _size_accessor}. */
  private static void withAliases(Perl perl, String className, List<Value> fields) {
    Data.forEachName(
        perl,
        className,
        fields,
        field ->
            Methods.generateMissing(
                perl,
                className,
                List.of(field, Values.derived("_" + field.text() + "_accessor", field))));
  }

  private static void defineClassAccessor(ModelPackage module) {
    module.inert("new get set make_accessor make_ro_accessor make_wo_accessor _carp _croak");
    Map.of("mk_accessors", "rw", "mk_ro_accessors", "ro", "mk_wo_accessors", "wo")
        .forEach(
            (maker, access) ->
                module.procedure(
                    maker,
                    (perl, arguments) ->
                        makeAccessors(
                            perl, classOf(perl, arguments), access, Values.from(arguments, 1))));
    module.procedure(
        "_mk_accessors",
        (perl, arguments) ->
            makeAccessors(
                perl,
                classOf(perl, arguments),
                Data.text(perl, Values.at(arguments, 1)),
                Values.from(arguments, 2)));
    Map<String, String> prefixes =
        ImmutableMap.of("accessor_name_for", "get_", "mutator_name_for", "set_");
    prefixes.forEach(
        (namer, prefix) -> {
          module.function(namer, (perl, arguments) -> Values.at(arguments, 1));
          module.function(
              "best_practice_" + namer,
              (perl, arguments) ->
                  Values.derived(
                      prefix + Data.text(perl, Values.at(arguments, 1)), Values.at(arguments, 1)));
        });
    module.procedure(
        "follow_best_practice",
        (perl, arguments) ->
            prefixes
                .keySet()
                .forEach(
                    namer ->
                        Methods.add(
                            perl,
                            classOf(perl, arguments),
                            Values.str(namer),
                            perl.symbols().code("Class::Accessor", "best_practice_" + namer))));
    module.procedure(
        "import",
        (perl, arguments) -> {
          if (arguments.size() > 1) {
            perl.symbols().open(caller(perl), "Class::Accessor is not installed");
          }
        });
  }

  private static void makeAccessors(
      Perl perl, String className, String access, List<Value> fields) {
    Data.forEachName(
        perl,
        className,
        fields,
        field -> {
          Value reader =
              Values.last(
                  perl.callMethod(
                      Values.str(className), "accessor_name_for", List.of(field), Want.SCALAR));
          Value writer =
              Values.last(
                  perl.callMethod(
                      Values.str(className), "mutator_name_for", List.of(field), Want.SCALAR));
          if (Values.same(reader, field) && Values.same(writer, field)) {
            withAliases(perl, className, List.of(field));
          } else {
            Methods.generateMissing(
                perl,
                className,
                access.equals("rw")
                    ? List.of(reader, writer)
                    : List.of(access.equals("ro") ? reader : writer));
          }
        });
  }

  /** Takes a class, a maker, a group, and fields: each a name, or a name and a key. */
  private static void makeGrouped(Perl perl, List<Value> arguments) {
    String className = classOf(perl, arguments);
    String group = Data.text(perl, Values.at(arguments, 2));
    for (Value field : Values.from(arguments, 3)) {
      List<Value> parts = field instanceof Ref ? Data.items(perl, field) : List.of(field);
      Value key = Values.last(parts);
      Native body =
          (client, given) ->
              client.callMethod(
                  Values.at(given, 0),
                  (Data.isTrue(client, Values.count(Values.from(given, 1))) ? "set_" : "get_")
                      + group,
                  Values.prepend(key, Values.from(given, 1)),
                  client.want());
      Data.forEachName(
          perl,
          className,
          List.of(Values.at(parts, 0)),
          name -> {
            for (Str each : List.of(name, Values.derived("_" + name.text() + "_accessor", name))) {
              Methods.add(perl, className, each, Data.generated(perl, className, each, body));
            }
          });
    }
  }

  private static void defineLite(ModelPackage module) {
    module.procedure(
        "import",
        (perl, arguments) -> {
          HashVar options = HashVar.of(perl.heap(), Values.from(arguments, 1));
          for (String access : List.of("rw", "ro", "wo")) {
            Methods.generate(
                perl, caller(perl), Data.items(perl, options.get(perl.heap(), access)));
          }
          HashVar.Pair constructor = options.pair(perl.heap(), "new");
          if (constructor != null && perl.truth(constructor.value()) != Truth.NO) {
            Methods.generate(perl, caller(perl), List.of(constructor.key()));
          }
        });
    for (String maker :
        ModelPackage.words(
            "mk_accessors mk_ro_accessors mk_wo_accessors mk_new mk_new_and_accessors")) {
      module.procedure(
          maker,
          (perl, arguments) -> {
            List<Value> fields = Values.from(arguments, 1);
            Methods.generate(
                perl,
                caller(perl),
                maker.startsWith("mk_new")
                    ? Values.prepend(new Str("new", perl.callSite()), fields)
                    : fields);
          });
    }
  }

  private static void defineClassTiny(ModelPackage module) {
    module.sibling("Class::Tiny::Object").inert("new BUILDALL DESTROY");
    module.procedure(
        "import",
        (perl, arguments) -> {
          inheritByDefault(perl, caller(perl), "Class::Tiny::Object");
          for (Value attribute : Values.from(arguments, 1)) {
            Methods.generateMissing(
                perl,
                caller(perl),
                Data.isHash(attribute)
                    ? Data.hash(perl, attribute).keys(perl.heap())
                    : List.of(attribute));
          }
        });
  }

  /** Class::XSAccessor makes its methods in C, so it is modelled even where it is installed. */
  private static void importXs(Perl perl, List<Value> arguments) {
    Heap heap = perl.heap();
    HashVar options =
        Data.isHash(Values.at(arguments, 1))
            ? Data.hash(perl, arguments.get(1))
            : HashVar.of(heap, Values.from(arguments, 1));
    String className =
        perl.packageNamed(Data.firstDefined(options.get(heap, "class"), perl.caller(0)));
    for (String kind : ModelPackage.words(XS_KINDS)) {
      Value given = options.get(heap, kind);
      Data.forEachName(
          perl,
          className,
          Data.isHash(given) ? Data.hash(perl, given).keys(heap) : Data.oneOrMore(perl, given),
          name -> {
            Glob glob = perl.symbols().resolve(name.text(), className);
            Methods.generate(perl, glob.packageName(), List.of(Values.derived(glob.name(), name)));
          });
    }
  }
}
