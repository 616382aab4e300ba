package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Imported;
import java.util.List;

/** Moose, Mouse, Moo and the role systems: what their {@code use} lines do. */
public final class ObjectSystems {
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
            MooseExporter.setUp(module, system + "::Exporter", constraints, "");
          });
      models.put(system + "::Object", module -> defineObject(module, "dump DESTROY DOES"));
    }
    models.put("Moo::Object", module -> defineObject(module, ""));
    models.put("Moo", module -> defineMoo(module, "extends with has " + MODIFIERS));
    models.put("Moo::Role", module -> defineMoo(module, "with has requires " + MODIFIERS));
    models.put("Role::Tiny", module -> defineMoo(module, "with requires " + MODIFIERS));
    models.put(
        "Role::Tiny::With",
        module -> {
          Keywords.define(module, Dialect.MOO, "with");
          module.perl().modules().ensureModel("Role::Tiny");
          module.exports("with", "");
        });
    models.put("Role::Basic", ObjectSystems::defineRoleBasic);
    Metaclasses.register(models);
    MetaUtilities.register(models);
    ParameterizedRoles.register(models);
  }

  private static void defineObject(ModelPackage module, String more) {
    module.inert("new BUILDARGS BUILDALL DEMOLISHALL " + more);
    module.function(
        "does",
        (perl, arguments) -> Roles.does(perl, Values.at(arguments, 0), Values.at(arguments, 1)));
    module.function("meta", (perl, arguments) -> Metaclasses.of(perl, Values.at(arguments, 0)));
  }

  private static void defineMoose(ModelPackage module, String system, String keywords) {
    String base = system + "::Object";
    List.of("Carp", "Scalar::Util", base).forEach(module.perl().modules()::ensureModel);
    Keywords.define(module, system.equals("Moose") ? Dialect.MOOSE : Dialect.MOUSE, keywords);
    boolean role = module.name().endsWith("::Role");
    module.function(
        "init_meta",
        (perl, arguments) -> {
          Heap heap = perl.heap();
          HashVar options = HashVar.of(heap, Values.from(arguments, 1));
          String className = perl.packageNamed(options.get(heap, "for_class"));
          if (role) {
            Roles.declare(perl, Dialect.MOOSE, className);
          } else {
            setDefaultParent(
                perl,
                className,
                Data.firstDefined(options.get(heap, "base_class"), Values.str(base)));
          }
          Traits.applyToClass(perl, className, options.get(heap, "metaclass"));
          addMeta(
              perl,
              className,
              options.pair(heap, "meta_name") == null
                  ? Values.str("meta")
                  : options.get(heap, "meta_name"),
              base);
          perl.modules().markLoaded(className);
          return Metaclasses.of(perl, Values.str(className));
        });
    MooseExporter.setUp(
        module, system + "::Exporter", keywords + " Carp::confess Scalar::Util::blessed", "");
  }

  private static void defineMoo(ModelPackage module, String keywords) {
    String system = module.name();
    module.perl().modules().ensureModel("Moo::Object");
    Keywords.define(module, Dialect.MOO, keywords);
    module.procedure(
        "import", (perl, arguments) -> importMoo(perl, system, ModelPackage.words(keywords)));
    if (system.startsWith("Moo")) {
      module.procedure(
          "unimport",
          (perl, arguments) ->
              new Imported(perl, "Moo", perl.packageNamed(perl.caller(0))).removeAll());
    }
    if (!system.equals("Moo")) {
      defineRoleFunctions(module, Dialect.MOO);
      module.procedure(
          "make_role",
          (perl, arguments) ->
              Roles.declare(perl, Dialect.MOO, perl.packageNamed(Values.at(arguments, 1))));
      module.inert("create_class_with_roles");
    }
  }

  private static void defineRoleFunctions(ModelPackage module, Dialect dialect) {
    for (String name : List.of("apply_roles_to_package", "apply_role_to_package")) {
      module.procedure(
          name,
          (perl, arguments) ->
              Roles.compose(
                  perl,
                  dialect,
                  perl.packageNamed(Values.at(arguments, 1)),
                  Values.from(arguments, 2)));
    }
    module.inert("is_role does_role");
  }

  private static void importMoo(Perl perl, String system, List<String> keywords) {
    String into = perl.packageNamed(perl.caller(0));
    Imported imported = new Imported(perl, "Moo", into);
    for (String keyword : keywords) {
      Sub shared = Values.target(perl.symbols().code(system, keyword), Sub.class);
      if (shared != null) {
        Value bound = Keywords.boundTo(perl, into, shared);
        perl.imports().export(into, keyword, bound, new Origin(keyword, Values.UNDEF));
        imported.add(keyword, bound);
      }
    }
    perl.imports().servedBy(new FixedExports(system, keywords), system);
    if (system.equals("Moo")) {
      setDefaultParent(perl, into, Values.str("Moo::Object"));
    } else {
      Roles.declare(perl, Dialect.MOO, into);
    }
    if (system.equals("Moo::Role")) {
      addMeta(perl, into, Values.str("meta"), "Moo::Object");
    }
    perl.modules().markLoaded(into);
  }

  /** A class asks for {@code with}; any other use of Role::Basic makes a role. */
  private static void defineRoleBasic(ModelPackage module) {
    Keywords.define(module, Dialect.MOOSE, "with requires");
    defineRoleFunctions(module, Dialect.MOOSE);
    module.procedure(
        "import",
        (perl, arguments) -> {
          String into = perl.packageNamed(perl.caller(0));
          boolean role = !Values.is(Values.at(arguments, 1), "with");
          for (String keyword : role ? List.of("with", "requires") : List.of("with")) {
            perl.imports()
                .export(
                    into,
                    keyword,
                    perl.symbols().code("Role::Basic", keyword),
                    new Origin(keyword, Values.UNDEF));
          }
          perl.imports()
              .export(
                  into,
                  "DOES",
                  Data.code(perl, "Role::Basic", Native.inert("DOES")),
                  new Origin("DOES", Values.UNDEF));
          if (role) {
            Roles.declare(
                perl,
                Values.is(Values.at(arguments, 1), "allow") ? Dialect.MOO : Dialect.MOOSE,
                into);
          }
        });
  }

  /** A module that always exports the same subs. */
  private record FixedExports(String name, List<String> keywords) implements Framework {
    @Override
    public void describe(Perl perl, String packageName, Offer offer) {
      keywords.forEach(
          keyword ->
              offer.export(Values.str(keyword), true, perl.symbols().code(packageName, keyword)));
    }
  }

  private static void setDefaultParent(Perl perl, String className, Value parent) {
    if (perl.symbols().items(className, "ISA").isEmpty()) {
      Keywords.extend(perl, className, List.of(parent));
    }
  }

  /** Gives a class the {@code meta} of {@code base}, under a name; none for undef. */
  static void addMeta(Perl perl, String className, Value name, String base) {
    perl.modules().ensureModel(base);
    Data.forEachName(
        perl,
        className,
        List.of(name),
        method -> {
          if (!(perl.symbols().code(className, method.text()) instanceof Ref)) {
            perl.imports()
                .export(
                    className,
                    method.text(),
                    perl.symbols().code(base, "meta"),
                    new Origin("meta", Values.UNDEF));
          }
        });
  }
}
