package dev.perlcustoms.exporter.tiny;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.Locale;

/** Type::Utils, whose declarations add types to the library that makes them. */
public final class TypeUtils {
  private static final String DEFAULT =
      "declare as where message inline_as class_type role_type duck_type union intersection enum coerce from via declare_coercion to_type";
  private static final String OPTIONAL =
      "extends type subtype match_on_type compile_match_on_type dwim_type english_list classifier assert";
  private static final ImmutableMap<String, String> CLAUSES =
      ImmutableMap.of(
          "as",
          "parent",
          "where",
          "constraint",
          "message",
          "message",
          "inline_as",
          "inlined",
          "to_type",
          "type_constraint");

  private TypeUtils() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Type::Utils", TypeUtils::define);
  }

  private static void define(ModelPackage module) {
    Heap heap = module.perl().heap();
    module.inherit("Exporter::Tiny");
    module.perl().modules().ensureModel("Type::Library");
    module.list("EXPORT", DEFAULT);
    module.list("EXPORT_OK", DEFAULT + " " + OPTIONAL + " is");
    module
        .glob("EXPORT_TAGS")
        .hash(heap)
        .put(
            heap,
            "all",
            Data.array(
                module.perl(), Values.strings(ModelPackage.words(DEFAULT + " " + OPTIONAL))));
    module.inert(
        "coerce from via match_on_type compile_match_on_type dwim_type english_list classifier assert is");
    CLAUSES.forEach(
        (clause, key) ->
            module.sub(clause, (perl, arguments) -> Values.prepend(Values.str(key), arguments)));
    Value declare =
        module
            .function(
                "declare", (perl, arguments) -> add(perl, declaredName(perl, arguments), "types"))
            .ref();
    module.glob("type").setSlot(heap, '&', declare);
    module.glob("subtype").setSlot(heap, '&', declare);
    module.function(
        "declare_coercion",
        (perl, arguments) -> add(perl, declaredName(perl, arguments), "coercions"));
    for (String maker : List.of("class_type", "role_type", "duck_type", "union", "intersection")) {
      module.function(maker, (perl, arguments) -> add(perl, leadingName(perl, arguments), "types"));
    }
    module.function("enum", TypeUtils::enumeration);
    module.procedure(
        "extends",
        (perl, arguments) ->
            TypeLibrary.extend(perl, perl.packageNamed(perl.caller(0)), arguments));
  }

  private static Value declaredName(Perl perl, List<Value> arguments) {
    Value first = Values.at(arguments, 0);
    boolean pairs =
        first instanceof Str key
            && (CLAUSES.containsValue(key.text()) || key.text().equals("name"));
    return TypeLibrary.nameOf(
        perl, pairs ? HashVar.of(perl.heap(), arguments).get(perl.heap(), "name") : first);
  }

  /** A class's name gives a type's name by losing its colons. */
  private static Value leadingName(Perl perl, List<Value> arguments) {
    Value first = Values.at(arguments, 0);
    boolean anonymous = Data.isHash(first) || Values.target(first, ArrayVar.class) != null;
    Value name = anonymous ? Values.UNDEF : TypeLibrary.nameOf(perl, first);
    return name instanceof Str written
        ? Values.derived(written.text().replace("::", ""), name)
        : name;
  }

  private static Value add(Perl perl, Value name, String kind) {
    String library = perl.packageNamed(perl.caller(0));
    return isLibrary(perl, library)
        ? TypeLibrary.add(perl, library, name, kind)
        : TypeLibrary.type(perl, name);
  }

  private static boolean isLibrary(Perl perl, String packageName) {
    return Values.truth(perl.inheritance().isa(packageName, "Type::Library")) == Truth.YES;
  }

  /** From release 2, an enumeration of words also exports a constant for each. */
  private static Value enumeration(Perl perl, List<Value> arguments) {
    String library = perl.packageNamed(perl.caller(0));
    Value name = leadingName(perl, arguments);
    List<Value> values = Data.items(perl, Values.at(arguments, 1));
    boolean old =
        Versions.compare(perl.symbols().scalar("Type::Utils", "VERSION"), new Num(2)).orElse(0) < 0;
    if (name instanceof Str type && isLibrary(perl, library) && !old) {
      Value unknown = Values.firstUnknown(values);
      TypeLibrary.addConstants(
          perl,
          library,
          type,
          unknown != null ? List.of(unknown) : List.copyOf(constantsOf(perl, type, values)));
    }
    return add(perl, name, "types");
  }

  /** The names of an enumeration's constants; none unless all its values are words. */
  static List<Str> constantsOf(Perl perl, Str type, List<Value> values) {
    return values.stream().allMatch(value -> Data.text(perl, value).matches("\\w+"))
        ? values.stream()
            .map(
                value ->
                    Values.derived(
                        (type.text() + "_" + Data.text(perl, value)).toUpperCase(Locale.ROOT),
                        value))
            .toList()
        : List.of();
  }
}
