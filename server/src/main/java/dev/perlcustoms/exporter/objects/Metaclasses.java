package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.Map;

/**
 * What {@code ->meta} gives. It holds its class's name, so that a method that we do not model, or
 * unknown code that is given it, leaves that class open.
 */
final class Metaclasses {
  private static final String CLASS = "<metaclass>";

  /** These neither make nor remove a method. */
  private static final String HARMLESS =
      "make_mutable is_immutable is_mutable is_pristine immutable_options is_anon_class version authority identifier "
          + "new_object clone_object rebless_instance rebless_instance_back get_meta_instance "
          + "get_attribute has_attribute get_attribute_list get_all_attributes find_attribute_by_name "
          + "get_method get_all_methods get_all_method_names find_method_by_name find_all_methods_by_name find_next_method_by_name "
          + "roles get_roles calculate_all_roles calculate_all_roles_with_inheritance excludes_role add_excluded_roles "
          + "get_required_method_list requires_method subclasses direct_subclasses "
          + "attribute_metaclass method_metaclass wrapped_method_metaclass instance_metaclass constructor_class destructor_class "
          + "constructor_name has_package_symbol list_all_package_symbols is_overloaded remove_attribute "
          + "register_method_attributes get_method_attributes get_method_with_attributes_list "
          + "get_all_methods_with_attributes get_nearest_methods_with_attributes";

  /** A method that is given its class's name, and the arguments after the metaclass. */
  private interface Method {
    List<Value> call(Perl perl, String className, List<Value> arguments);
  }

  /** A {@link Method} whose result is of no interest. */
  private interface Change {
    void apply(Perl perl, String className, List<Value> arguments);
  }

  private Metaclasses() {}

  static Value of(Perl perl, Value className) {
    String name = perl.classOf(className);
    Value held = name == null ? Values.vague(className) : Values.derived(name, className);
    perl.modules().ensureModel(CLASS);
    perl.imports().guess("it depends on a metaclass");
    return perl.heap().bless(HashVar.of(perl.heap(), List.of(Values.str("package"), held)), CLASS);
  }

  /** The class that a metaclass or a name stands for; unknown for any other object. */
  static Value classNamed(Perl perl, Value value) {
    if (!(value instanceof Ref ref)) {
      return value;
    }
    return CLASS.equals(perl.heap().blessing(ref.target()))
        ? Data.get(perl, value, "package")
        : new Unknown("it depends on an object" + perl.where());
  }

  static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(CLASS, Metaclasses::define);
  }

  private static void define(ModelPackage module) {
    module.inert(HARMLESS);
    module.function("name", (perl, arguments) -> classNamed(perl, Values.at(arguments, 0)));
    defineQuestions(module);
    defineChanges(module);
    Perl definer = module.perl();
    definer.symbols().open(CLASS, "it depends on a metaclass");
    module.glob("ISA").array(definer.heap()).open(definer.heap(), "it depends on a metaclass");
  }

  private static void defineQuestions(ModelPackage module) {
    method(
        module,
        "superclasses",
        (perl, className, parents) -> {
          if (!parents.isEmpty()) {
            Keywords.extend(perl, className, parents);
          }
          return perl.symbols().items(className, "ISA");
        });
    for (String name : List.of("linearized_isa", "class_precedence_list")) {
      method(module, name, (perl, className, arguments) -> perl.inheritance().lineage(className));
    }
    method(
        module,
        "get_method_list",
        (perl, className, arguments) -> Roles.methodNames(perl, className));
    method(
        module,
        "does_role",
        (perl, className, arguments) ->
            List.of(Roles.does(perl, Values.str(className), Values.at(arguments, 0))));
    method(
        module,
        "has_method",
        (perl, className, arguments) -> {
          if (!(Values.at(arguments, 0) instanceof Str name)) {
            return List.of(Values.vague(Values.at(arguments, 0)));
          }
          Value code = perl.inheritance().ownSub(className, name.text());
          return List.of(
              Values.isKnown(code)
                  ? Values.bool(Roles.hasOwnMethod(perl, className, name.text()))
                  : Values.vague(code));
        });
    method(
        module,
        "namespace",
        (perl, className, arguments) -> List.of(perl.symbols().view(className).ref()));
    for (String verb : List.of("get", "get_or_add", "add", "remove")) {
      method(
          module,
          verb + "_package_symbol",
          (perl, className, arguments) -> {
            Value stash =
                Values.last(
                    perl.callMethod(
                        Values.str("Package::Stash"),
                        "new",
                        List.of(Values.str(className)),
                        Want.SCALAR));
            return perl.callMethod(stash, verb + "_symbol", arguments, Want.SCALAR);
          });
    }
  }

  private static void defineChanges(ModelPackage module) {
    change(
        module,
        "make_immutable",
        (perl, className, arguments) -> Keywords.ensureConstructor(perl, className));
    change(
        module,
        "add_method",
        (perl, className, arguments) ->
            Data.forEachName(
                perl,
                className,
                List.of(Values.at(arguments, 0)),
                name ->
                    new Recipient(className, className).add(perl, name, Values.last(arguments))));
    change(
        module,
        "remove_method",
        (perl, className, arguments) -> {
          if (Values.at(arguments, 0) instanceof Str name) {
            perl.symbols().removeSub(perl.symbols().glob(className, name.text()));
          }
        });
    change(
        module,
        "_add_meta_method",
        (perl, className, arguments) ->
            ObjectSystems.addMeta(perl, className, Values.at(arguments, 0), "Moose::Object"));
    change(
        module,
        "apply",
        (perl, role, arguments) ->
            applyRoles(
                perl,
                Values.at(arguments, 0),
                List.of(
                    Values.str(role), HashVar.of(perl.heap(), Values.from(arguments, 1)).ref())));
    Map<String, String> keywords =
        ImmutableMap.of(
            "add_attribute", "has",
            "add_required_methods", "requires",
            "add_before_method_modifier", "before",
            "add_after_method_modifier", "after",
            "add_around_method_modifier", "around",
            "add_override_method_modifier", "override",
            "add_augment_method_modifier", "augment");
    keywords.forEach(
        (name, keyword) ->
            change(
                module,
                name,
                (perl, className, arguments) ->
                    Keywords.run(perl, Dialect.MOOSE, keyword, className, arguments)));
  }

  /**
   * Applies roles to a class or metaclass. An object gets a class of its own, which has no name.
   */
  static void applyRoles(Perl perl, Value target, List<Value> roles) {
    Value className = classNamed(perl, target);
    if (className instanceof Str name) {
      Roles.compose(perl, Dialect.MOOSE, name.text(), roles);
    } else {
      perl.callUnknown(Values.reason(className), "apply", List.of(target));
    }
  }

  private static void method(ModelPackage module, String name, Method method) {
    module.sub(
        name,
        (perl, arguments) -> {
          Value className = classNamed(perl, Values.at(arguments, 0));
          return className instanceof Str known
              ? method.call(perl, known.text(), Values.from(arguments, 1))
              : perl.callUnknown(Values.reason(className), name, arguments);
        });
  }

  private static void change(ModelPackage module, String name, Change change) {
    method(
        module,
        name,
        (perl, className, arguments) -> {
          change.apply(perl, className, arguments);
          return List.of(Unknown.truthy("it depends on what " + name + " returns"));
        });
  }
}
