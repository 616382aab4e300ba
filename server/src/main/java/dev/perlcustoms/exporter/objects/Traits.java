package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.stream.Stream;

/**
 * Roles that are applied to a metaclass or to an attribute. Most only add options; one that hooks
 * into the making of methods leaves its class open.
 */
final class Traits {
  private static final ImmutableSet<String> NATIVE =
      ImmutableSet.of("Array", "Bool", "Code", "Counter", "Hash", "Number", "String");

  private static final ImmutableSet<String> METHOD_HOOKS =
      ImmutableSet.of(
          "new",
          "BUILDARGS",
          "interpolate_class_and_new",
          "_process_options",
          "_process_is_option",
          "_process_accessors",
          "install_accessors",
          "install_delegation",
          "_canonicalize_handles",
          "attach_to_class",
          "add_attribute",
          "_process_attribute",
          "_process_new_attribute",
          "superclasses");

  private Traits() {}

  static void applyToAttribute(Perl perl, String className, Value traits, Value metaclass) {
    for (Value trait : Data.oneOrMore(perl, traits)) {
      if (!(trait instanceof Str name && NATIVE.contains(name.text()))) {
        apply(perl, className, "Moose::Meta::Attribute::Custom::Trait::", trait);
      }
    }
    apply(perl, className, "Moose::Meta::Attribute::Custom::", metaclass);
  }

  /** Takes the options of Moose::Exporter or of {@code apply_metaroles}. */
  static void applyMetaroles(Perl perl, String className, HashVar options) {
    Value byKind =
        options.get(
            perl.heap(), Roles.isRole(perl, className) ? "role_metaroles" : "class_metaroles");
    for (String kind : List.of("class", "role", "attribute", "applied_attribute")) {
      applyToClass(perl, className, Data.get(perl, byKind, kind));
    }
  }

  static void applyToClass(Perl perl, String className, Value traits) {
    Data.oneOrMore(perl, traits)
        .forEach(trait -> apply(perl, className, "Moose::Meta::Class::Custom::Trait::", trait));
  }

  private static void apply(Perl perl, String className, String aliasPrefix, Value trait) {
    if (trait instanceof Undef || Data.isHash(trait)) {
      return;
    }
    if (!(trait instanceof Str name && resolve(perl, aliasPrefix, name) instanceof Str role)
        || mayMakeMethods(perl, role.text())) {
      perl.symbols().open(className, "a trait may give it more methods" + perl.where());
    }
  }

  /** A short name stands for what {@code register_implementation} of its alias says. */
  private static Value resolve(Perl perl, String aliasPrefix, Str name) {
    Str alias = Values.str(aliasPrefix + name.text());
    if (!Roles.tryToLoad(perl, alias)) {
      return Roles.tryToLoad(perl, name) ? name : Values.UNDEF;
    }
    Value role =
        perl.symbols().code(alias.text(), "register_implementation") instanceof Ref
            ? Values.last(perl.callMethod(alias, "register_implementation", List.of(), Want.SCALAR))
            : alias;
    return role instanceof Str known && Roles.tryToLoad(perl, known) ? role : Values.UNDEF;
  }

  private static boolean mayMakeMethods(Perl perl, String role) {
    return ParameterizedRoles.hasBlock(perl, role)
        || Stream.concat(
                Roles.methodNames(perl, role).stream(), Modifiers.modified(perl, role).stream())
            .anyMatch(
                name -> !(name instanceof Str method) || METHOD_HOOKS.contains(method.text()));
  }
}
