package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The functions of List::Util that export lists are built with. */
public final class ListUtil {
  private ListUtil() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("List::Util", Model.patch(ListUtil::define));
  }

  private static void define(ModelPackage module) {
    module.function(
        "first", (perl, arguments) -> find(perl, arguments, Truth.YES, item -> item, Values.UNDEF));
    module.function(
        "any",
        (perl, arguments) -> find(perl, arguments, Truth.YES, item -> Values.TRUE, Values.FALSE));
    module.function(
        "none",
        (perl, arguments) -> find(perl, arguments, Truth.YES, item -> Values.FALSE, Values.TRUE));
    module.function(
        "all",
        (perl, arguments) -> find(perl, arguments, Truth.NO, item -> Values.FALSE, Values.TRUE));
    module.function(
        "notall",
        (perl, arguments) -> find(perl, arguments, Truth.NO, item -> Values.TRUE, Values.FALSE));
    module.sub("uniq", ListUtil::unique);
    module.sub("uniqstr", ListUtil::unique);
    module.sub(
        "pairs",
        (perl, arguments) ->
            inPairs(
                perl,
                arguments,
                pair ->
                    List.of(
                        perl.heap()
                            .bless(
                                new ArrayVar(perl.heap(), List.of(pair.get(0), Values.at(pair, 1))),
                                "List::Util::_Pair"))));
    module.sub(
        "pairkeys", (perl, arguments) -> inPairs(perl, arguments, pair -> List.of(pair.get(0))));
    module.sub(
        "pairvalues",
        (perl, arguments) -> inPairs(perl, arguments, pair -> List.of(Values.at(pair, 1))));
    module.sub(
        "pairmap",
        (perl, arguments) ->
            inPairs(
                perl,
                Values.from(arguments, 1),
                pair -> {
                  String caller = perl.packageNamed(perl.caller(0));
                  perl.symbols()
                      .glob(caller, "a")
                      .scalar(perl.heap())
                      .set(perl.heap(), pair.get(0));
                  perl.symbols()
                      .glob(caller, "b")
                      .scalar(perl.heap())
                      .set(perl.heap(), Values.at(pair, 1));
                  return perl.call(arguments.get(0), List.of(), Want.LIST);
                }));
    module.exportsWithoutSource(
        "", "first any none all notall uniq uniqstr pairs pairkeys pairvalues pairmap");
  }

  /** Looks for the first item on which the block has a given truth. */
  private static Value find(
      Perl perl, List<Value> arguments, Truth sought, UnaryOperator<Value> found, Value otherwise) {
    for (Value item : Values.from(arguments, 1)) {
      Value verdict =
          item instanceof Gap
              ? item
              : Values.last(
                  perl.withTopic(
                      new ScalarVar(perl.heap(), item),
                      () -> perl.call(arguments.get(0), List.of(), Want.SCALAR)));
      if (perl.truth(verdict) != sought.not()) {
        return perl.truth(verdict) == sought ? found.apply(item) : Values.vague(verdict);
      }
    }
    return otherwise;
  }

  /** Undef and objects are not compared as plain strings are, so they leave the result unknown. */
  private static List<Value> unique(Perl perl, List<Value> values) {
    Set<String> seen = new HashSet<>();
    List<Value> kept = new ArrayList<>();
    for (Value value : values) {
      if (!(value instanceof Str || value instanceof Num)) {
        kept.addAll(
            Joins.blur(
                List.of(value instanceof Undef ? Values.vague(value) : value),
                Values.reason(value)));
      } else if (seen.add(Data.text(perl, value))) {
        kept.add(value);
      }
    }
    return perl.want() == Want.LIST ? kept : List.of(Values.count(kept));
  }

  private static List<Value> inPairs(
      Perl perl, List<Value> values, Function<List<Value>, List<Value>> function) {
    Gap gap = Values.firstGap(values);
    if (gap != null) {
      return Values.gap(Values.reason(gap));
    }
    List<Value> results =
        Lists.partition(values, 2).stream().flatMap(pair -> function.apply(pair).stream()).toList();
    return perl.want() == Want.LIST ? results : Values.gap("it takes pairs in scalar context");
  }
}
