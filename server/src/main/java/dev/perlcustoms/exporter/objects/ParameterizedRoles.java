package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import java.util.List;
import java.util.stream.Stream;

/** MooseX::Role::Parameterized, whose {@code role} block is run for each class that consumes it. */
final class ParameterizedRoles {
  private static final String NAME = "MooseX::Role::Parameterized";

  /** For a role: its block, and while that runs, its consumer. */
  private static final String STATE = "parameterized";

  private ParameterizedRoles() {}

  static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(NAME, ParameterizedRoles::define);
  }

  private static void define(ModelPackage module) {
    module.procedure("parameter", ParameterizedRoles::declareParameter);
    module
        .procedure(
            "role",
            (perl, arguments) ->
                Data.records(perl, STATE, caller(perl))
                    .put(perl.heap(), "block", Values.at(arguments, 0)))
        .setPrototype(module.perl().heap(), "&");
    module.procedure(
        "method",
        (perl, arguments) -> {
          Recipient recipient = Recipient.of(perl, caller(perl));
          Data.forEachName(
              perl,
              recipient.className(),
              List.of(Values.at(arguments, 0)),
              name -> recipient.add(perl, name, Values.last(arguments)));
        });
    Keywords.define(module, Dialect.MOOSE, "with");
    MooseExporter.setUp(module, "Moose::Exporter", "parameter role method with", "Moose::Role");
  }

  private static String caller(Perl perl) {
    return perl.packageNamed(perl.caller(0));
  }

  /** The class for which a package's block is running; at other times, the package itself. */
  static String consumer(Perl perl, String role) {
    Glob state = perl.symbols().find("<" + STATE + ">", role);
    return state != null
            && state.hash(perl.heap()).get(perl.heap(), "consumer") instanceof Str consumer
        ? consumer.text()
        : role;
  }

  /** The parameters are an object, of a class that has a reader for each. */
  private static String parametersClass(String role) {
    return "<parameters of " + role.replace("::", " ") + ">";
  }

  private static void declareParameter(Perl perl, List<Value> arguments) {
    String role = caller(perl);
    String className = parametersClass(role);
    HashVar options = HashVar.of(perl.heap(), Values.from(arguments, 1));
    Data.forEachName(
        perl,
        className,
        Data.oneOrMore(perl, Values.at(arguments, 0)),
        name -> {
          Methods.add(
              perl,
              className,
              name,
              Data.generated(
                  perl,
                  className,
                  name,
                  Native.function(
                      (client, given) -> parameter(client, Values.at(given, 0), name, options))));
          if (options.get(perl.heap(), "predicate") instanceof Str predicate) {
            Methods.add(
                perl,
                className,
                predicate,
                Data.generated(
                    perl,
                    className,
                    predicate,
                    Native.function(
                        (client, given) ->
                            Data.hash(client, Values.at(given, 0)).exists(client.heap(), name))));
          }
        });
    perl.symbols().open(className, "it depends on a parameter of " + role);
  }

  private static Value parameter(Perl perl, Value self, Str name, HashVar options) {
    Heap heap = perl.heap();
    HashVar given = Data.hash(perl, self);
    if (Stream.of("coerce", "builder", "lazy_build", "init_arg")
        .anyMatch(key -> options.pair(heap, key) != null)) {
      return new Unknown("it depends on the parameter " + name.text() + perl.where());
    } else if (Values.truth(given.exists(heap, name)) != Truth.NO) {
      return given.get(heap, name);
    }
    Value fallback = options.get(heap, "default");
    return Data.isCode(fallback)
        ? Values.last(perl.call(fallback, List.of(self), Want.SCALAR))
        : fallback;
  }

  static boolean hasBlock(Perl perl, String role) {
    return perl.symbols().find("<" + STATE + ">", role) != null;
  }

  /** Runs a role's block, if it has one. */
  static void apply(Perl perl, String className, String role, HashVar options) {
    Heap heap = perl.heap();
    if (!hasBlock(perl, role)) {
      return;
    }
    HashVar state = Data.records(perl, STATE, role);
    Value parameters = heap.bless(Data.copy(perl, options.ref()), parametersClass(role));
    Value metaclass = Metaclasses.of(perl, Values.str(className));
    Value outer = state.get(heap, "consumer");
    state.put(heap, "consumer", Values.str(className));
    try {
      perl.call(
          state.get(heap, "block"),
          List.of(
              parameters, Values.str("operating_on"), metaclass, Values.str("consumer"), metaclass),
          Want.VOID);
    } finally {
      heap.budget().unmetered(() -> state.put(heap, "consumer", outer));
    }
  }
}
