package dev.perlcustoms.exporter.tiny;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Type::Library. Of a type, only its name bears on an interface, so that is all a type has here.
 */
public final class TypeLibrary {
  /** What it reads from the unknown tags of an import list. */
  static final ImmutableSet<String> OPTIONS =
      ImmutableSet.of("base", "declare", "extends", "utils", "moose", "mouse", "allow_deprecated");

  private static final String TYPE = "<type>";

  /** For each tag, what goes before a type's name. */
  private static final ImmutableMap<String, String> FUNCTIONS =
      ImmutableMap.of("types", "", "is", "is_", "assert", "assert_", "to", "to_");

  private TypeLibrary() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Type::Library", TypeLibrary::defineLibrary);
    models.put(
        "Type::Tiny",
        module -> {
          defineConstructor(module);
          ModelPackage type = module.sibling(TYPE);
          type.function("name", (perl, arguments) -> nameOf(perl, Values.at(arguments, 0)));
          type.function("create_child_type", TypeLibrary::construct);
          type.list("ISA", "Type::Tiny");
        });
    models.put("Type::Coercion", TypeLibrary::defineConstructor);
    TypesByImport.register(models);
  }

  private static void defineConstructor(ModelPackage module) {
    module.function("new", TypeLibrary::construct);
    module.inert("_install_overloads");
  }

  private static Value construct(Perl perl, List<Value> arguments) {
    Value name = nameIn(perl, Values.from(arguments, 1));
    // An enumeration also exports a constant for each of its values.
    return Values.is(Values.at(arguments, 0), "Type::Tiny::Enum") && !(name instanceof Undef)
        ? Unknown.truthy("it depends on an enumeration" + perl.where())
        : type(perl, name);
  }

  /** A type is a sub with its name: no unknown call can change that. */
  static Value type(Perl perl, Value name) {
    return Values.isKnown(name)
        ? perl.heap()
            .bless(
                new Sub(
                    perl.heap(),
                    TYPE,
                    Data.text(perl, name),
                    Values.span(name),
                    null,
                    Native.inert("a type")),
                TYPE)
        : name;
  }

  /** A type's name, or a string itself; undef for an anonymous type. */
  static Value nameOf(Perl perl, Value type) {
    if (type instanceof Ref ref
        && ref.target() instanceof Sub sub
        && sub.packageName().equals(TYPE)) {
      return sub.name().isEmpty() ? Values.UNDEF : new Str(sub.name(), sub.span());
    }
    return type instanceof Ref
        ? new Unknown("it depends on a type that we cannot name" + perl.where())
        : type;
  }

  /** The name among a constructor's arguments: a type, a hash, or pairs. */
  private static Value nameIn(Perl perl, List<Value> arguments) {
    Value first = Values.at(arguments, 0);
    boolean plainHash =
        first instanceof Ref ref
            && ref.target() instanceof HashVar
            && perl.heap().blessing(ref.target()) == null;
    return nameOf(
        perl,
        plainHash
            ? Data.get(perl, first, "name")
            : arguments.size() == 1
                ? first
                : HashVar.of(perl.heap(), arguments).get(perl.heap(), "name"));
  }

  private static void defineLibrary(ModelPackage module) {
    module.inherit("Exporter::Tiny");
    module.perl().modules().ensureModel("Type::Tiny");
    module.procedure("_exporter_validate_opts", TypeLibrary::readOptions);
    module.sub("_exporter_expand_sub", TypeLibrary::expand);
    module.sub(
        "_exporter_fail",
        (perl, arguments) -> {
          Value name = Values.at(arguments, 1);
          Value globals = Values.at(arguments, 3);
          return Data.isTrue(perl, Data.get(perl, globals, "declare"))
              ? List.of(
                  name, typeSub(perl, perl.packageNamed(Data.get(perl, globals, "into")), name))
              : new TinyExpansion(perl, arguments).fail();
        });
    module.function("meta", (perl, arguments) -> Values.at(arguments, 0));
    module.function(
        "add_type",
        (perl, arguments) ->
            add(
                perl,
                perl.packageNamed(Values.at(arguments, 0)),
                nameIn(perl, Values.from(arguments, 1)),
                "types"));
    module.function(
        "add_coercion",
        (perl, arguments) ->
            add(
                perl,
                perl.packageNamed(Values.at(arguments, 0)),
                nameIn(perl, Values.from(arguments, 1)),
                "coercions"));
    for (String kind : List.of("type", "coercion")) {
      module.sub(
          kind + "_names",
          (perl, arguments) ->
              members(perl, Values.at(arguments, 0), kind + "s").keys(perl.heap()));
      module.function(
          "has_" + kind,
          (perl, arguments) ->
              members(perl, Values.at(arguments, 0), kind + "s")
                  .exists(perl.heap(), Values.at(arguments, 1)));
      module.function(
          "get_" + kind,
          (perl, arguments) ->
              members(perl, Values.at(arguments, 0), kind + "s")
                  .get(perl.heap(), Values.at(arguments, 1)));
    }
    module.inert(
        "make_immutable NICE_PROTOTYPES blessed eval_closure refaddr set_subname type_to_coderef");
    module.procedure("setup_type_library", TypeLibrary::setUp);
  }

  private static HashVar members(Perl perl, Value library, String kind) {
    String name = perl.packageNamed(library);
    HashVar members = Data.records(perl, kind, name);
    Value unknown =
        kind.equals("types") && members.whyOpen(perl.heap()) == null
            ? Values.firstUnknown(perl.symbols().items(name, "EXPORT_OK"))
            : null;
    if (unknown != null) {
      // A library from the catalogue declared nothing: its tag names its types, and it may have
      // more.
      for (Value listed : tag(perl, name, kind).items(perl.heap())) {
        if (listed instanceof Str type && members.pair(perl.heap(), type.text()) == null) {
          members.put(perl.heap(), type, type(perl, type));
        }
      }
      members.open(perl.heap(), Values.reason(unknown));
    }
    return members;
  }

  private static void readOptions(Perl perl, List<Value> arguments) {
    Value globals = Values.at(arguments, 1);
    Value extended = Data.get(perl, globals, "extends");
    if (Data.isTrue(perl, Data.get(perl, globals, "base")) || Data.isTrue(perl, extended)) {
      perl.callMethod(
          Values.at(arguments, 0),
          "setup_type_library",
          List.of(
              Data.get(perl, globals, "into"), Data.get(perl, globals, "utils"), extended, globals),
          Want.VOID);
    }
  }

  /** Takes the class, the new library, whether it gets Type::Utils, and what it extends. */
  private static void setUp(Perl perl, List<Value> arguments) {
    Value from = Values.at(arguments, 0);
    String library = perl.packageNamed(Values.at(arguments, 1));
    perl.symbols().glob(library, "ISA").array(perl.heap()).push(perl.heap(), List.of(from));
    perl.modules().markLoaded(library);
    if (Data.isTrue(perl, Values.at(arguments, 2))) {
      perl.modules().ensureModel("Type::Utils");
      perl.callFrom(library, Values.str("Type::Utils"), "import", List.of());
    }
    Value extended = Values.at(arguments, 3);
    List<Value> parents = Data.isTrue(perl, extended) ? Data.oneOrMore(perl, extended) : List.of();
    extend(
        perl, library, Values.is(from, "Type::Library") ? parents : Values.prepend(from, parents));
  }

  /** Gives a library the types and coercions of others. */
  static void extend(Perl perl, String library, List<Value> parents) {
    for (Value parent : parents) {
      perl.require(parent);
      for (String kind : List.of("type", "coercion")) {
        boolean listable =
            parent instanceof Str name
                && perl.inheritance().method(name.text(), kind + "_names") instanceof Ref;
        List<Value> names =
            listable
                ? perl.callMethod(parent, kind + "_names", List.of(), Want.LIST)
                : kind.equals("type")
                    ? Values.gap("it extends a library that we cannot list")
                    : List.of();
        perl.branches().forEach(names, name -> add(perl, library, name, kind + "s"));
      }
      if (parent instanceof Str) {
        for (HashVar.Pair type :
            List.copyOf(members(perl, parent, "constants").pairs(perl.heap()))) {
          addConstants(perl, library, type.key(), Data.items(perl, type.value()));
        }
      }
    }
  }

  /** Exports the constants of an enumeration, which go wherever the type goes. */
  static void addConstants(Perl perl, String library, Str type, List<Value> names) {
    for (Value name : names) {
      if (name instanceof Str constant) {
        export(
            perl,
            library,
            constant,
            "constants",
            Data.generated(perl, library, constant, Native.inert(constant.text())));
      } else {
        perl.symbols().openExportLists(library, Values.reason(name));
      }
    }
    Data.records(perl, "constants", library).put(perl.heap(), type, Data.array(perl, names));
  }

  /** Adds a type or coercion, by name, to a library and to its export lists. */
  @CanIgnoreReturnValue
  static Value add(Perl perl, String library, Value name, String kind) {
    Heap heap = perl.heap();
    HashVar members = Data.records(perl, kind, library);
    if (!(name instanceof Str known)) {
      if (!(name instanceof Undef)) {
        perl.symbols().open(library, Values.reason(name));
        members.open(heap, Values.reason(name));
        perl.symbols().glob(library, "EXPORT_OK").array(heap).open(heap, Values.reason(name));
        FUNCTIONS.keySet().forEach(tag -> tag(perl, library, tag).open(heap, Values.reason(name)));
      }
    } else if (members.pair(heap, known.text()) == null) {
      members.put(heap, known, type(perl, known));
      (kind.equals("types") ? FUNCTIONS : Map.of(kind, ""))
          .forEach(
              (tag, prefix) -> {
                Str function = Values.derived(prefix + known.text(), known);
                export(
                    perl,
                    library,
                    function,
                    tag,
                    prefix.isEmpty()
                        ? typeSub(perl, library, known)
                        : Data.generated(perl, library, function, Native.inert(function.text())));
              });
    }
    return type(perl, name);
  }

  private static void export(Perl perl, String library, Str name, String tag, Value code) {
    perl.symbols().assign(perl.symbols().glob(library, name.text()), code, Values.UNDEF);
    perl.symbols().glob(library, "EXPORT_OK").array(perl.heap()).push(perl.heap(), List.of(name));
    tag(perl, library, tag).push(perl.heap(), List.of(name));
  }

  private static ArrayVar tag(Perl perl, String library, String tag) {
    HashVar tags = perl.symbols().glob(library, "EXPORT_TAGS").hash(perl.heap());
    ArrayVar members = Values.target(tags.get(perl.heap(), tag), ArrayVar.class);
    if (members == null) {
      members = new ArrayVar(perl.heap(), Data.items(perl, tags.get(perl.heap(), tag)));
      tags.put(perl.heap(), tag, members.ref());
    }
    return members;
  }

  /** Only a leading array is a type's parameters. Other arguments are handed back after it. */
  static Value typeSub(Perl perl, String library, Value name) {
    return Data.generated(
        perl,
        library,
        name,
        (caller, arguments) -> {
          Value first = Values.at(arguments, 0);
          boolean parameterized =
              Values.target(first, ArrayVar.class) != null || !Values.isKnown(first);
          Value type = type(caller, parameterized ? Values.UNDEF : name);
          return caller.want() == Want.LIST
              ? Values.prepend(type, Values.from(arguments, parameterized ? 1 : 0))
              : List.of(type);
        });
  }

  /** {@code +Name} stands for all of a type's functions. */
  private static List<Value> expand(Perl perl, List<Value> arguments) {
    String text = Data.text(perl, Values.at(arguments, 1));
    HashVar types = members(perl, Values.at(arguments, 0), "types");
    if (!text.startsWith("+") || types.pair(perl.heap(), text.substring(1)) == null) {
      return new TinyExpansion(perl, arguments).sub();
    }
    List<Value> names =
        new ArrayList<>(
            FUNCTIONS.values().stream()
                .<Value>map(prefix -> Values.str(prefix + text.substring(1)))
                .toList());
    names.addAll(
        Data.items(
            perl,
            members(perl, Values.at(arguments, 0), "constants")
                .get(perl.heap(), text.substring(1))));
    return perl.branches()
        .flatMap(
            names,
            name -> {
              List<Value> each = new ArrayList<>(arguments);
              each.set(1, name);
              return new TinyExpansion(perl, each).sub();
            });
  }
}
