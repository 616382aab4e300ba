package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import java.util.List;
import java.util.regex.Pattern;

/** {@code before}, {@code after} and {@code around}, which change a method but make none. */
final class Modifiers {
  private static final String MODIFIED = "modified";
  private static final Pattern IMPORTING = Pattern.compile("(?:un)?import|_exporter_\\w+");

  /** Extensions of Moo add to these by wrapping them. */
  private static final ImmutableSet<String> KEYWORDS = ImmutableSet.of("has", "with", "extends");

  private Modifiers() {}

  /** The methods that a package, or a role that it does, puts a modifier on. */
  static List<Value> modified(Perl perl, String packageName) {
    return Data.recorded(perl, MODIFIED, packageName);
  }

  /** Takes names, or lists of names, and then the code. */
  static void apply(Perl perl, String kind, String className, List<Value> arguments) {
    for (Value argument : arguments.subList(0, Math.max(0, arguments.size() - 1))) {
      for (Value name : Data.oneOrMore(perl, argument)) {
        if (name instanceof Str method) {
          note(perl, className, method);
          if (KEYWORDS.contains(method.text())) {
            wrap(perl, kind, className, method, Values.last(arguments));
          }
        }
      }
    }
  }

  /** A modifier adds frames to the call stack, so an import that has one cannot be followed. */
  static void note(Perl perl, String className, Str method) {
    Data.recordList(perl, MODIFIED, className).push(perl.heap(), List.of(method));
    if (IMPORTING.matcher(method.text()).matches()) {
      Methods.add(
          perl,
          className,
          method,
          perl.unknownSub(className + " modifies its " + method.text() + " method"));
    }
  }

  private static void wrap(Perl perl, String kind, String className, Str name, Value code) {
    Sub keyword = Values.target(perl.symbols().code(className, name.text()), Sub.class);
    if (keyword == null || !(keyword.body() instanceof Native)) {
      return;
    }
    Native wrapper =
        Native.procedure(
            (client, arguments) ->
                Methods.orOpen(
                    client,
                    className,
                    "its " + name.text() + " has a modifier",
                    () -> {
                      if (kind.equals("around")) {
                        client.call(code, Values.prepend(keyword.ref(), arguments), Want.VOID);
                      } else {
                        client.call(
                            kind.equals("before") ? code : keyword.ref(), arguments, Want.VOID);
                        client.call(
                            kind.equals("before") ? keyword.ref() : code, arguments, Want.VOID);
                      }
                    }));
    perl.symbols()
        .glob(className, name.text())
        .setSlot(perl.heap(), '&', Keywords.withBody(perl, keyword, wrapper));
  }
}
