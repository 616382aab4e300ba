package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.subexporter.Setup;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.Map;

/** The functions and classes through which code reaches a metaclass without {@code ->meta}. */
final class MetaUtilities {
  private static final String MOOSE_UTIL =
      "find_meta is_role does_role search_class_by_role ensure_all_roles apply_all_roles with_traits get_all_init_args "
          + "get_all_attribute_values resolve_metatrait_alias resolve_metaclass_alias add_method_modifier english_list "
          + "meta_attribute_alias meta_class_alias throw_exception";

  private MetaUtilities() {}

  static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Class::MOP", module -> defineFinders(module, "class_of get_metaclass_by_name"));
    models.put(
        "Class::MOP::Object",
        Model.patch(
            module ->
                module.function(
                    "meta", (perl, arguments) -> Metaclasses.of(perl, Values.at(arguments, 0)))));
    models.put(
        "Class::MOP::Class",
        module -> {
          defineFactory(module);
          for (String parent :
              List.of(
                  "Module", "Mixin::HasAttributes", "Mixin::HasMethods", "Mixin::HasOverloads")) {
            module.perl().modules().loadIfPossible("Class::MOP::" + parent);
            module.list("ISA", "Class::MOP::" + parent);
          }
        });
    models.put(
        "Moose::Meta::Class",
        module -> {
          defineFactory(module);
          module.inherit("Class::MOP::Class");
        });
    models.put(
        "Moose::Meta::Role",
        module -> {
          defineFactory(module);
          module.inert("create_anon_role");
        });
    models.put("Mouse::Meta::Class", MetaUtilities::defineFactory);
    models.put(
        "Moose::Util",
        Model.patch(
            module -> {
              defineUtil(module);
              if (!module.hasSource()) {
                Value exports =
                    Data.array(module.perl(), Values.strings(ModelPackage.words(MOOSE_UTIL)));
                module.sub(
                    "import",
                    Setup.of(
                        module.perl(),
                        "Sub::Exporter",
                        Data.hashOf(module.perl(), Map.of("exports", exports))));
              }
            }));
    models.put("Mouse::Util", Model.patchIfInstalled(MetaUtilities::defineUtil));
    for (String system : List.of("Moose", "Mouse")) {
      models.put(system + "::Util::MetaRole", MetaUtilities::defineMetaRole);
    }
  }

  private static void defineFinders(ModelPackage module, String names) {
    ModelPackage.words(names).forEach(name -> module.function(name, MetaUtilities::find));
  }

  /** A class that has no {@code meta} may have been given a metaclass all the same. */
  private static Value find(Perl perl, List<Value> arguments) {
    Value className = Metaclasses.classNamed(perl, Values.at(arguments, 0));
    Value metaclass = Metaclasses.of(perl, className);
    return className instanceof Str name && perl.symbols().code(name.text(), "meta") instanceof Ref
        ? metaclass
        : Joins.join(metaclass, Values.UNDEF, "it depends on whether a class has a metaclass");
  }

  private static void defineUtil(ModelPackage module) {
    defineFinders(module, "find_meta");
    module.inert("is_role with_traits");
    module.function(
        "does_role",
        (perl, arguments) -> Roles.does(perl, Values.at(arguments, 0), Values.at(arguments, 1)));
    for (String name : List.of("apply_all_roles", "ensure_all_roles")) {
      module.procedure(
          name,
          (perl, arguments) ->
              Metaclasses.applyRoles(perl, Values.at(arguments, 0), Values.from(arguments, 1)));
    }
    module.procedure(
        "add_method_modifier",
        (perl, arguments) -> {
          if (Metaclasses.classNamed(perl, Values.at(arguments, 0)) instanceof Str className
              && Values.at(arguments, 1) instanceof Str kind) {
            Keywords.run(
                perl,
                Dialect.MOOSE,
                kind.text(),
                className.text(),
                Data.items(perl, Values.at(arguments, 2)));
          }
        });
  }

  private static void defineMetaRole(ModelPackage module) {
    for (String name : List.of("apply_metaroles", "apply_base_class_roles")) {
      module.function(
          name,
          (perl, arguments) -> {
            HashVar options = HashVar.of(perl.heap(), arguments);
            Value target =
                Metaclasses.classNamed(
                    perl,
                    Data.firstDefined(
                        options.get(perl.heap(), "for"), options.get(perl.heap(), "for_class")));
            String className = perl.packageNamed(target);
            Traits.applyMetaroles(perl, className, options);
            Roles.composeIntoBase(perl, className, options.get(perl.heap(), "roles"));
            return Metaclasses.of(perl, target);
          });
    }
  }

  private static void defineFactory(ModelPackage module) {
    for (String name : List.of("initialize", "reinitialize")) {
      module.function(
          name,
          (perl, arguments) ->
              Metaclasses.of(perl, Metaclasses.classNamed(perl, Values.at(arguments, 1))));
    }
    module.function("create", MetaUtilities::create);
    module.inert("create_anon_class");
  }

  private static Value create(Perl perl, List<Value> arguments) {
    Heap heap = perl.heap();
    Value metaclass = Metaclasses.of(perl, Values.at(arguments, 1));
    if (!(Values.at(arguments, 1) instanceof Str name)) {
      return metaclass;
    }
    String className = name.text();
    HashVar options = HashVar.of(heap, Values.from(arguments, 2));
    perl.modules().markLoaded(className);
    if (Values.is(Values.at(arguments, 0), "Moose::Meta::Role")) {
      Roles.declare(perl, Dialect.MOOSE, className);
    }
    ObjectSystems.addMeta(perl, className, Values.str("meta"), "Moose::Object");
    Keywords.extend(perl, className, Data.items(perl, options.get(heap, "superclasses")));
    HashVar methods = Data.hash(perl, options.get(heap, "methods"));
    Data.forEachName(
        perl,
        className,
        methods.keys(heap),
        method -> new Recipient(className, className).add(perl, method, methods.get(heap, method)));
    Roles.compose(perl, Dialect.MOOSE, className, Data.items(perl, options.get(heap, "roles")));
    if (!(options.get(heap, "attributes") instanceof Undef)) {
      perl.symbols().open(className, "it is made with attribute objects" + perl.where());
    }
    return metaclass;
  }
}
