package dev.perlcustoms.exporter.objects;

import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The methods that one {@code has} makes. */
final class Attributes {

  private final Perl perl;
  private final Dialect dialect;
  private final Recipient recipient;
  private final Map<String, Value> options = new HashMap<>();

  private Attributes(Perl perl, Dialect dialect, Recipient recipient) {
    this.perl = perl;
    this.dialect = dialect;
    this.recipient = recipient;
  }

  /** Takes a name or a list of names, and then options. */
  static void declare(Perl perl, Dialect dialect, Recipient recipient, List<Value> arguments) {
    Attributes attributes = new Attributes(perl, dialect, recipient);
    attributes.read(arguments.subList(Math.min(1, arguments.size()), arguments.size()));
    Value names = Values.at(arguments, 0);
    Data.forEachName(
        perl,
        recipient.className(),
        names instanceof Ref ? Data.items(perl, names) : List.of(names),
        attributes::declare);
  }

  /** Unknown options may add methods, but are not taken to undo those that are written. */
  private void read(List<Value> list) {
    List<Value> pairs =
        list.size() == 1 && Data.isHash(list.get(0))
            ? Data.hash(perl, list.get(0)).keysAndValues(perl.heap())
            : list;
    Iterator<Value> items = pairs.iterator();
    while (items.hasNext()) {
      Value key = items.next();
      if (key instanceof Gap gap && !gap.whole().isEmpty() && gap.whole().size() % 2 == 0) {
        read(gap.whole());
      } else if (key instanceof Gap) {
        perl.symbols().open(recipient.className(), Values.reason(key));
      } else {
        Value value = items.hasNext() ? items.next() : Values.UNDEF;
        if (key instanceof Str name) {
          options.put(name.text(), value instanceof Gap gap ? gap.item() : value);
        } else {
          perl.symbols().open(recipient.className(), Values.reason(key));
        }
      }
    }
  }

  private Value option(String key) {
    return options.getOrDefault(key, Values.UNDEF);
  }

  private boolean isSet(String key) {
    return perl.truth(option(key)) != Truth.NO;
  }

  private void declare(Str written) {
    String text = written.text();
    Str name = Values.piece(written, text, text.startsWith("+") ? 1 : 0, text.length());
    List<Value> methods = new ArrayList<>(named("reader"));
    methods.addAll(named("accessor"));
    if (isReadByName()) {
      methods.add(name);
    }

    methods.addAll(
        Values.is(option("is"), "rwp") && !options.containsKey("writer")
            ? List.of(Values.derived("_set_" + name.text(), name))
            : named("writer"));
    methods.addAll(helper("predicate", "has", name));
    methods.addAll(helper("clearer", "clear", name));
    if (isSet("handles")) {
      methods.addAll(Delegations.names(perl, dialect, option("handles"), heldClass()));
      if (dialect == Dialect.MOO) {
        methods.add(
            isSet("asserter")
                ? option("asserter")
                : Values.derived("_assert_" + name.text(), name));
      }
    } else {
      methods.addAll(named("asserter"));
    }
    // MooseX::Aliases and MooX::Aliases agree on this option.
    methods.addAll(Data.oneOrMore(perl, option("alias")));
    recipient.generate(perl, methods);
    if (Data.isCode(option("builder"))) {
      recipient.add(perl, Values.derived("_build_" + name.text(), name), option("builder"));
    }
    if (dialect != Dialect.MOO) {
      Traits.applyToAttribute(perl, recipient.className(), option("traits"), option("metaclass"));
    }
  }

  /** Whether {@code is} makes a method that is named after the attribute. */
  private boolean isReadByName() {
    Value is = option("is");
    if (!Values.isKnown(is)) {
      return true;
    } else if (!isSet("is") || Values.is(is, "bare")) {
      return false;
    } else if (Values.is(is, "rw")) {
      if (dialect == Dialect.MOUSE && isSet("writer")) {
        return !isSet("reader");
      }
      return !isSet("accessor") && !(isSet("reader") && isSet("writer"));
    }
    return !options.containsKey("reader");
  }

  /** The method that an option names. Moose also takes {@code { name => sub {...} }}. */
  private List<Value> named(String key) {
    Value given = option(key);
    if (Data.isHash(given)) {
      return Data.hash(perl, given).keys(perl.heap());
    }
    return isSet(key) ? List.of(given) : List.of();
  }

  /** A predicate or clearer. That of a private attribute is private: {@code _has_size}. */
  private List<Value> helper(String key, String verb, Str name) {
    boolean implied =
        "1".equals(Values.text(option(key)))
            || (dialect != Dialect.MOO && !isSet(key) && isSet("lazy_build"));
    if (!implied) {
      return named(key);
    }
    String text = name.text();
    return List.of(
        Values.derived(text.startsWith("_") ? "_" + verb + text : verb + "_" + text, name));
  }

  private Value heldClass() {
    return Data.firstDefined(option("isa"), option("does"));
  }
}
