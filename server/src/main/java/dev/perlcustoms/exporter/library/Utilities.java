package dev.perlcustoms.exporter.library;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.Referent;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** Small subs, most of them in C, that sit on the way to an export list. */
public final class Utilities {
  private static final Pattern SPELT_NUMBER = Pattern.compile("(?i)inf|nan|ind|but true");
  private static final CharMatcher PLAIN_TEXT =
      CharMatcher.inRange(' ', '~').or(CharMatcher.anyOf("\n\t"));

  private Utilities() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Carp",
        Model.patch(
            module -> {
              for (String name : List.of("croak", "confess")) {
                module.procedure(
                    name,
                    (perl, arguments) -> {
                      throw perl.die(arguments);
                    });
              }
              module.inert("carp cluck longmess shortmess");
              module.exportsWithoutSource("confess croak carp", "cluck longmess shortmess");
            }));
    models.put(
        "Scalar::Util",
        Model.patch(
            module -> {
              defineReferenceTests(module);
              module.inert(
                  "weaken unweaken isweak readonly tainted openhandle isvstring isdual dualvar");
              module
                  .function(
                      "looks_like_number",
                      (perl, arguments) -> {
                        Value value = Values.at(arguments, 0);
                        return looksLikeNumber(value);
                      })
                  .setPrototype(module.perl().heap(), "$");
              module.function(
                  "set_prototype",
                  (perl, arguments) ->
                      setPrototype(perl, Values.at(arguments, 0), Values.at(arguments, 1)));
              module.exportsWithoutSource("", "blessed reftype refaddr weaken looks_like_number");
            }));
    models.put(
        "Sub::Util",
        Model.patch(
            module -> {
              module.function("set_subname", (perl, arguments) -> Values.last(arguments));
              module.function(
                  "set_prototype",
                  (perl, arguments) ->
                      setPrototype(perl, Values.at(arguments, 1), Values.at(arguments, 0)));
              module.exportsWithoutSource("", "set_subname set_prototype");
            }));
    models.put(
        "Sub::Name",
        Model.patchIfInstalled(
            module -> module.function("subname", (perl, arguments) -> Values.last(arguments))));
    models.put("XString", Model.patchIfInstalled(Utilities::definePerlString));
    models.put(
        "Readonly",
        Model.patch(
            module -> {
              Heap heap = module.perl().heap();
              module.procedure("Readonly", Utilities::assign).setPrototype(heap, "\\[$@%]@");
              Map.of("Scalar", "\\$$", "Array", "\\@;@", "Hash", "\\%;@")
                  .forEach(
                      (name, prototype) -> {
                        module.procedure(name, Utilities::assign).setPrototype(heap, prototype);
                        module
                            .procedure(name + "1", Utilities::assign)
                            .setPrototype(heap, prototype);
                      });
              module.exportsWithoutSource("Readonly", "Scalar Array Hash Scalar1 Array1 Hash1");
            }));
    models.put(
        "Const::Fast",
        Model.patch(
            module -> {
              module
                  .procedure("const", Utilities::assign)
                  .setPrototype(module.perl().heap(), "\\[$@%]@");
              module.exportsWithoutSource("const", "");
            }));
  }

  /** An object may overload numbers, and "Inf" or "0 but true" count in some spellings. */
  private static Value looksLikeNumber(Value value) {
    if (value instanceof Str str && !SPELT_NUMBER.matcher(str.text()).find()) {
      return Values.bool(Numbers.looksLikeNumber(str.text()));
    }
    return value instanceof Num || value instanceof Undef
        ? Values.bool(value instanceof Num)
        : Values.vague(value);
  }

  static void definePerlString(ModelPackage module) {
    module.function("perlstring", (perl, arguments) -> perlString(Values.at(arguments, 0)));
  }

  /** Text as a literal in double quotes. Of the escapes, only the commonest are known. */
  private static Value perlString(Value value) {
    if (!(value instanceof Str text) || !PLAIN_TEXT.matchesAllOf(text.text())) {
      return Values.vague(value);
    }
    String escaped =
        text.text().replaceAll("[\\\\\"$@]", "\\\\$0").replace("\n", "\\n").replace("\t", "\\t");
    return Values.derived('"' + escaped + '"', text);
  }

  static void defineReferenceTests(ModelPackage module) {
    Map<String, BiFunction<Heap, Referent, Value>> tests =
        Map.of(
            "blessed",
                (heap, target) ->
                    Optional.ofNullable(heap.blessing(target))
                        .<Value>map(Values::str)
                        .orElse(Values.UNDEF),
            "reftype", Utilities::referenceType,
            "refaddr", (heap, target) -> new Num(target.address()));
    new TreeMap<>(tests)
        .forEach(
            (name, test) ->
                module
                    .function(
                        name,
                        (perl, arguments) -> {
                          Value value = Values.at(arguments, 0);
                          return value instanceof Ref ref
                              ? test.apply(perl.heap(), ref.target())
                              : Values.isKnown(value) ? Values.UNDEF : Values.vague(value);
                        })
                    .setPrototype(module.perl().heap(), "$"));
  }

  /** The type of a scalar depends on what it holds. */
  private static Value referenceType(Heap heap, Referent target) {
    Value held = target instanceof ScalarVar scalar ? scalar.get(heap) : Values.UNDEF;
    if (!Values.isKnown(held)) {
      return Joins.oneOf(Values.strings(List.of("SCALAR", "REF")), Values.reason(held));
    }
    return Values.str(
        held instanceof Ref ? "REF" : held instanceof VString ? "VSTRING" : target.type());
  }

  private static Value setPrototype(Perl perl, Value code, Value prototype) {
    if (code instanceof Ref ref && ref.target() instanceof Sub sub) {
      sub.setPrototype(perl.heap(), prototype instanceof Str text ? text.text() : null);
    }
    return code;
  }

  /** Makes a constant of the variable that its first argument refers to. */
  private static void assign(Perl perl, List<Value> arguments) {
    Container<?> variable = Values.target(Values.at(arguments, 0), Container.class);
    List<Value> values = Values.from(arguments, 1);
    if (variable instanceof ScalarVar scalar) {
      scalar.set(perl.heap(), Values.at(values, 0));
    } else if (variable instanceof ArrayVar array) {
      array.assign(perl.heap(), values);
    } else if (variable instanceof HashVar hash) {
      hash.assign(
          perl.heap(),
          values.size() == 1 ? Data.hash(perl, values.get(0)).keysAndValues(perl.heap()) : values);
    }
  }
}
