package dev.perlcustoms.exporter.objects;

import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.List;

/** The methods that {@code has} makes. */
final class Attributes {
  private Attributes() {}

  /** Does {@code has} as Moose, Mouse and Moo do: a name or a list of names, and then options. */
  static void declare(Perl perl, String className, List<Value> arguments) {
    List<Value> names = Data.oneOrMore(perl, Values.at(arguments, 0));
    HashVar options = HashVar.of(perl.heap(), Values.from(arguments, 1));
    List<Value> methods = new ArrayList<>(names);
    for (HashVar.Pair option : options.pairs(perl.heap())) {
      Value given = option.value();
      switch (option.key().text()) {
        case "is" -> methods.addAll(Values.is(given, "rwp") ? prefixed("_set_", names) : List.of());
        case "reader", "writer", "accessor" -> methods.add(given);
        case "predicate" -> methods.addAll(isOne(given) ? prefixed("has_", names) : List.of(given));
        case "clearer" -> methods.addAll(isOne(given) ? prefixed("clear_", names) : List.of(given));
        case "lazy_build" -> {
          methods.addAll(prefixed("has_", names));
          methods.addAll(prefixed("clear_", names));
        }
        case "builder" ->
            methods.addAll(Data.isCode(given) ? prefixed("_build_", names) : List.of());
        case "handles" -> methods.addAll(delegated(perl, given));
        default -> {}
      }
    }
    addAccessors(perl, className, methods);
  }

  private static boolean isOne(Value value) {
    return "1".equals(Values.text(value));
  }

  /** The predicate of a private attribute is private too: {@code _size} has {@code _has_size}. */
  private static List<Value> prefixed(String prefix, List<Value> names) {
    List<Value> methods = new ArrayList<>();
    for (Value name : names) {
      if (name instanceof Str attribute) {
        String text = attribute.text();
        boolean moves = text.startsWith("_") && !prefix.startsWith("_");
        methods.add(Values.derived(moves ? "_" + prefix + text.substring(1) : prefix + text, name));
      }
    }
    return methods;
  }

  private static List<Value> delegated(Perl perl, Value handles) {
    if (Data.isHash(handles)) {
      return Data.hash(perl, handles).keys(perl.heap());
    }
    return Values.target(handles, ArrayVar.class) != null
        ? Data.items(perl, handles)
        : Values.gap("it delegates the methods of another class" + perl.where());
  }

  /** Defines a method for each name that has none yet. */
  static void addAccessors(Perl perl, String className, List<Value> names) {
    Data.forEachName(
        perl,
        className,
        names,
        name -> {
          if (name.text().matches("\\w+")
              && perl.symbols().code(className, name.text()) instanceof Undef) {
            Value accessor = Data.generated(perl, className, name, Native.inert(name.text()));
            perl.symbols().assign(perl.symbols().glob(className, name.text()), accessor, name);
          }
        });
  }
}
