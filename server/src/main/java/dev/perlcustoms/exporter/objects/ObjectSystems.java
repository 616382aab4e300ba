package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Imported;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moose, Mouse, Moo and their roles: the keywords that they export, and the methods those make. */
public final class ObjectSystems {
  private static final String METACLASS = "<metaclass>";
  private static final String MODIFIERS = "before after around";
  private static final String MOOSE =
      "extends with has " + MODIFIERS + " override augment super inner";
  private static final String CONSTRAINTS =
      "type subtype class_type role_type maybe_type duck_type as where message coerce from via enum find_type_constraint register_type_constraint";

  private ObjectSystems() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    for (String system : List.of("Moose", "Mouse")) {
      models.put(system, module -> defineMoose(module, system, MOOSE));
      models.put(
          system + "::Role", module -> defineMoose(module, system, MOOSE + " requires excludes"));
      String constraints =
          CONSTRAINTS
              + (system.equals("Moose") ? " inline_as union match_on_type" : " optimize_as");
      models.put(
          system + "::Util::TypeConstraints",
          module -> {
            module.inert(constraints);
            MooseXTypes.defineRegistry(module);
            MooseExporter.setUp(module, system + "::Exporter", constraints);
          });
    }
    for (String system : List.of("Moose", "Mouse", "Moo")) {
      models.put(
          system + "::Object",
          module -> {
            module.inert("new BUILDARGS BUILDALL DEMOLISHALL does dump");
            defineMeta(module);
          });
    }
    models.put("Moo", module -> defineMoo(module, "extends with has " + MODIFIERS));
    models.put("Moo::Role", module -> defineMoo(module, "with has requires " + MODIFIERS));
    models.put("Role::Tiny", module -> defineMoo(module, "with requires " + MODIFIERS));
    models.put(
        "Class::MOP",
        module -> {
          module.function(
              "class_of", (perl, arguments) -> metaclass(perl, Values.at(arguments, 0)));
          module.perl().symbols().open(module.name(), "Class::MOP is modelled in part");
        });
  }

  private static void defineMoose(ModelPackage module, String system, String keywords) {
    Perl definer = module.perl();
    List.of("Carp", "Scalar::Util", system + "::Object")
        .forEach(needed -> definer.modules().ensureModel(needed));
    defineKeywords(module, keywords);
    boolean role = module.name().endsWith("::Role");
    module.function(
        "init_meta",
        (perl, arguments) -> {
          Value className =
              HashVar.of(perl.heap(), Values.from(arguments, 1)).get(perl.heap(), "for_class");
          initialize(
              perl,
              perl.packageNamed(className),
              role ? null : system + "::Object",
              system + "::Object");
          return metaclass(perl, className);
        });
    MooseExporter.setUp(
        module, system + "::Exporter", keywords + " Carp::confess Scalar::Util::blessed");
  }

  private static void defineMoo(ModelPackage module, String keywords) {
    String system = module.name();
    module.perl().modules().ensureModel("Moo::Object");
    defineKeywords(module, keywords);
    module.procedure(
        "import",
        (perl, arguments) -> {
          String into = perl.packageNamed(perl.caller(0));
          Imported imported = new Imported(perl, "Moo", into);
          for (String keyword : ModelPackage.words(keywords)) {
            perl.imports()
                .export(
                    into,
                    keyword,
                    perl.symbols().code(system, keyword),
                    new Origin(keyword, Values.UNDEF));
            imported.add(keyword, perl.symbols().code(system, keyword));
          }
          perl.imports().servedBy(new Keywords(system, ModelPackage.words(keywords)), system);
          initialize(
              perl,
              into,
              system.equals("Moo") ? "Moo::Object" : null,
              system.equals("Moo::Role") ? "Moo::Object" : null);
        });
    if (system.startsWith("Moo")) {
      module.procedure(
          "unimport",
          (perl, arguments) ->
              new Imported(perl, "Moo", perl.packageNamed(perl.caller(0))).removeAll());
    }
    module.procedure(
        "apply_roles_to_package",
        (perl, arguments) ->
            compose(perl, perl.packageNamed(Values.at(arguments, 1)), Values.from(arguments, 2)));
    module.inert("is_role does_role");
  }

  /** A module that always exports the same subs. */
  private record Keywords(String name, List<String> keywords) implements Framework {
    @Override
    public void describe(Perl perl, String packageName, Offer offer) {
      keywords.forEach(
          keyword ->
              offer.export(Values.str(keyword), true, perl.symbols().code(packageName, keyword)));
    }
  }

  private static void initialize(
      Perl perl, String className, @Nullable String base, @Nullable String metaFrom) {
    ArrayVar parents = perl.symbols().glob(className, "ISA").array(perl.heap());
    if (base != null && parents.items(perl.heap()).isEmpty()) {
      parents.push(perl.heap(), List.of(Values.str(base)));
    }
    if (metaFrom != null && perl.symbols().code(className, "meta") instanceof Undef) {
      perl.imports()
          .export(
              className,
              "meta",
              perl.symbols().code(metaFrom, "meta"),
              new Origin("meta", Values.UNDEF));
    }
    perl.modules().markLoaded(className);
  }

  private static void defineMeta(ModelPackage module) {
    module.function("meta", (perl, arguments) -> metaclass(perl, Values.at(arguments, 0)));
    ModelPackage metaclass = module.sibling(METACLASS);
    metaclass.inert("make_immutable make_mutable");
    metaclass.function(
        "name", (perl, arguments) -> Data.get(perl, Values.at(arguments, 0), "name"));
    Perl definer = module.perl();
    definer.symbols().open(METACLASS, "it depends on a metaclass");
    metaclass.glob("ISA").array(definer.heap()).open(definer.heap(), "it depends on a metaclass");
  }

  /** It holds its class's name, so that any method we do not model leaves that class open. */
  static Value metaclass(Perl perl, Value className) {
    return perl.heap()
        .bless(HashVar.of(perl.heap(), List.of(Values.str("name"), className)), METACLASS);
  }

  private static void defineKeywords(ModelPackage module, String keywords) {
    for (String keyword : ModelPackage.words(keywords)) {
      module.procedure(
          keyword,
          (perl, arguments) -> {
            String className = perl.packageNamed(perl.caller(0));
            switch (keyword) {
              case "extends" ->
                  extend(
                      perl,
                      className,
                      arguments.stream().filter(each -> !Data.isHash(each)).toList());
              case "with" -> compose(perl, className, arguments);
              case "has" -> Attributes.declare(perl, className, arguments);
              case "before", "after", "around", "override" -> modify(perl, className, arguments);
              default -> {}
            }
          });
    }
  }

  private static void extend(Perl perl, String className, List<Value> parents) {
    parents.forEach(parent -> load(perl, parent));
    perl.symbols().glob(className, "ISA").array(perl.heap()).assign(perl.heap(), parents);
  }

  private static void load(Perl perl, Value className) {
    if (!(className instanceof Str name
        && perl.symbols().stash(name.text()).traits().declaration() != null)) {
      perl.require(className);
    }
  }

  /** Gives a class the methods of roles. */
  public static void compose(Perl perl, String className, List<Value> roles) {
    if (className.equals(perl.imports().client())) {
      perl.imports().doubt("it applies a role");
    }
    Data.forEachName(
        perl,
        className,
        roles.stream().filter(each -> !(each instanceof Ref)).toList(),
        role -> {
          load(perl, role);
          Stash stash = perl.symbols().stash(role.text());
          for (Glob glob : stash.globs()) {
            Sub sub = Values.target(glob.slot(perl.heap(), '&'), Sub.class);
            if (sub != null
                && !isKeyword(sub)
                && perl.symbols().code(className, glob.name()) instanceof Undef) {
              perl.symbols().glob(className, glob.name()).setSlot(perl.heap(), '&', sub.ref());
            }
          }
          if (stash.whyOpen() != null) {
            perl.symbols().open(className, stash.whyOpen());
          }
        });
  }

  private static boolean isKeyword(Sub sub) {
    return sub.body() instanceof Native
        && sub.packageName().matches("(Moo|Moose|Mouse|Role::Tiny)(::.*)?");
  }

  /** A modifier adds frames to the call stack, so an import that has one cannot be followed. */
  private static void modify(Perl perl, String className, List<Value> arguments) {
    for (Value argument : arguments) {
      for (Value name : Data.isCode(argument) ? List.<Value>of() : Data.oneOrMore(perl, argument)) {
        if (name instanceof Str method && method.text().matches("(?:un)?import|_exporter_\\w+")) {
          Value wrapper = perl.unknownSub(className + " modifies its " + method.text() + " method");
          perl.symbols().assign(perl.symbols().glob(className, method.text()), wrapper, method);
        }
      }
    }
  }
}
