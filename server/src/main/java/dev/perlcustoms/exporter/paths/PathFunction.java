package dev.perlcustoms.exporter.paths;

import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A function of strings. It gives null for arguments that it does not handle. */
interface PathFunction {
  @Nullable List<String> apply(Perl perl, List<String> arguments);

  /** A function of exactly one argument. */
  static PathFunction of(UnaryOperator<String> function) {
    return (perl, arguments) ->
        arguments.size() == 1 ? List.of(function.apply(arguments.get(0))) : null;
  }

  /** Its result for Perl's values; unknown if it has none. */
  default List<Value> call(Perl perl, String name, List<Value> arguments) {
    List<Value> given = arguments.stream().map(perl::plain).toList();
    Value unknown = Values.firstUnknown(given);
    List<String> result =
        given.stream().allMatch(each -> each instanceof Str || each instanceof Num)
            ? apply(perl, given.stream().map(each -> Data.text(perl, each)).toList())
            : null;
    if (result != null) {
      return Values.strings(result);
    }
    String reason =
        unknown != null
            ? Values.reason(unknown)
            : "it depends on what " + name + " returns" + perl.where();
    return name.startsWith("split") || name.equals("fileparse")
        ? Values.gap(reason)
        : List.of(new Unknown(reason));
  }

  /** Defines it as a sub that ignores {@code skipped} arguments, such as its class. */
  default void define(ModelPackage module, String name, int skipped) {
    module.sub(name, (perl, arguments) -> call(perl, name, Values.from(arguments, skipped)));
  }
}
