package dev.perlcustoms.exporter.support;

import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.Referent;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads and builds the Perl data that models are given. */
public final class Data {
  /**
   * A name and the reference after it, if any, as Data::OptList reads a list.
   *
   * @param request the argument that it stems from
   */
  public record Item(Value name, Value options, Value request) {}

  private Data() {}

  /** The items of an array reference; none for undef; a gap for anything else. */
  public static List<Value> items(Perl perl, Value reference) {
    if (reference instanceof Unknown choice && choice.isBounded()) {
      return choice.options().stream()
          .map(option -> items(perl, option))
          .reduce((a, b) -> Joins.joinMembers(a, b, choice.reason()))
          .orElseThrow();
    }
    ArrayVar array = Values.target(reference, ArrayVar.class);
    return array != null
        ? List.copyOf(array.items(perl.heap()))
        : reference instanceof Undef ? List.of() : Values.gap(Values.reason(reference));
  }

  /** Like {@link #items}, but a plain value is a list of one. */
  public static List<Value> oneOrMore(Perl perl, Value value) {
    return value instanceof Str ? List.of(value) : items(perl, value);
  }

  /**
   * The hash that a value refers to; otherwise a new one, which is open if the value is unknown.
   */
  public static HashVar hash(Perl perl, Value reference) {
    HashVar hash = Values.target(reference, HashVar.class);
    return hash != null
        ? hash
        : HashVar.of(
            perl.heap(),
            Values.isKnown(reference) ? List.of() : Values.gap(Values.reason(reference)));
  }

  public static boolean isHash(Value value) {
    return Values.target(value, HashVar.class) != null;
  }

  public static boolean isCode(Value value) {
    return Values.target(value, Sub.class) != null;
  }

  public static Value get(Perl perl, Value hashReference, String key) {
    return hash(perl, hashReference).get(perl.heap(), key);
  }

  public static HashVar copy(Perl perl, Value hashReference) {
    return HashVar.of(perl.heap(), hash(perl, hashReference).keysAndValues(perl.heap()));
  }

  public static Value array(Perl perl, List<Value> items) {
    return new ArrayVar(perl.heap(), items).ref();
  }

  public static Value hashOf(Perl perl, Map<String, Value> entries) {
    HashVar hash = new HashVar(perl.heap());
    new TreeMap<>(entries).forEach((key, value) -> hash.put(perl.heap(), key, value));
    return hash.ref();
  }

  /** A string that must be known. */
  public static String text(Perl perl, Value value) {
    String text = perl.text(value);
    if (text == null) {
      throw perl.giveUp(Values.reason(value));
    }
    return text;
  }

  /** Whether a value that must be known is true. */
  public static boolean isTrue(Perl perl, Value value) {
    Truth truth = perl.truth(value);
    if (truth == Truth.MAYBE) {
      throw perl.giveUp(Values.reason(value));
    }
    return truth == Truth.YES;
  }

  public static int integer(Perl perl, Value value) {
    return (int) Numbers.parse(text(perl, value));
  }

  public static Value firstDefined(Value... values) {
    return Arrays.stream(values)
        .filter(value -> !(value instanceof Undef))
        .findFirst()
        .orElse(Values.UNDEF);
  }

  /**
   * Pairs each name with the reference after it. {@code request} is undef for the user's own list.
   */
  public static List<Item> optionList(List<Value> list, Value request) {
    return optionList(list, request, target -> true);
  }

  /** An option list in which only some references are options, and the rest are items. */
  public static List<Item> optionList(
      List<Value> list, Value request, Predicate<Referent> isOptions) {
    List<Item> items = new ArrayList<>();
    int i = 0;
    while (i < list.size()) {
      Value name = list.get(i++);
      Value next = i < list.size() ? list.get(i) : Values.FALSE;
      boolean paired =
          next instanceof Undef
              || (next instanceof Ref ref && isOptions.test(ref.target()))
              || (next instanceof Unknown && name instanceof Str);
      items.add(
          new Item(
              name,
              paired ? list.get(i++) : Values.UNDEF,
              request instanceof Undef ? name : request));
    }
    return items;
  }

  /** An {@link #optionList}, or a hash, as a new hash of options by name. */
  public static HashVar optionTable(Perl perl, Value given) {
    if (isHash(given)) {
      return copy(perl, given);
    }
    HashVar table = new HashVar(perl.heap());
    optionList(items(perl, given), Values.UNDEF)
        .forEach(item -> table.put(perl.heap(), item.name(), item.options()));
    return table;
  }

  /** A sub written in Java that has no name of its own. */
  public static Value code(Perl perl, String packageName, Native body) {
    return new Sub(perl.heap(), packageName, Sub.ANONYMOUS, null, null, body).ref();
  }

  /** A sub that a module makes at run time, taken to be defined where its name is written. */
  public static Value generated(Perl perl, String packageName, Value name, Native body) {
    return new Sub(perl.heap(), packageName, text(perl, name), Values.span(name), null, body).ref();
  }

  /** A list that no Perl code can reach, for a model's own records. */
  public static ArrayVar recordList(Perl perl, String topic, String key) {
    return perl.symbols().glob("<" + topic + ">", key).array(perl.heap());
  }

  /** What {@link #recordList} holds. */
  public static List<Value> recorded(Perl perl, String topic, String key) {
    return perl.symbols().items("<" + topic + ">", key);
  }

  /** A hash that no Perl code can reach, for a model's own records. */
  public static HashVar records(Perl perl, String topic, String key) {
    return perl.symbols().glob("<" + topic + ">", key).hash(perl.heap());
  }

  /**
   * Imports a list that may hold unknowns. One of those could rename or exclude any other item, so
   * then nothing is certain, and nothing is an error.
   */
  public static void withKnown(
      Perl perl, String into, List<Value> list, Consumer<List<Value>> work) {
    Value unknown = Values.firstUnknown(list);
    if (unknown == null) {
      work.accept(list);
      return;
    }
    perl.symbols().open(into, Values.reason(unknown));
    List<Value> possible =
        list.stream()
            .flatMap(item -> Values.cases(item).stream())
            .filter(item -> item instanceof Str || item instanceof Ref)
            .toList();
    if (!possible.isEmpty()) {
      perl.branches().maybe(Values.reason(unknown), () -> work.accept(possible));
    }
  }

  /** Does something with each name of a list; an unknown name leaves {@code into} open. */
  public static void forEachName(Perl perl, String into, List<Value> names, Consumer<Str> work) {
    forEachName(perl, names, work, unknown -> perl.symbols().open(into, unknown));
  }

  public static void forEachName(
      Perl perl, List<Value> names, Consumer<Str> work, Consumer<Value> onUnknown) {
    for (Value name : names) {
      perl.branches()
          .forEach(
              List.of(name instanceof Unknown choice ? new Gap(choice) : name),
              each -> {
                String text = perl.text(each);
                if (text == null) {
                  onUnknown.accept(each);
                } else if (!text.isEmpty()) {
                  work.accept(Values.derived(text, each));
                }
              });
    }
  }
}
