package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import dev.perlcustoms.exporter.support.StandIn;
import java.util.List;

/** A stand-in for Exception::Class, whose list declares classes. */
public final class ExceptionClasses {
  private static final String BASE = "Exception::Class::Base";

  private ExceptionClasses() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Exception::Class",
        StandIn.of(
            module -> {
              module.perl().modules().loadIfPossible(BASE);
              module.procedure("import", ExceptionClasses::importInto);
            }));
  }

  private static void importInto(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    for (Data.Item item : Data.optionList(Values.from(arguments, 1), Values.UNDEF)) {
      Data.forEachName(
          perl, into, List.of(item.name()), name -> declare(perl, into, name, item.options()));
    }
  }

  private static void declare(Perl perl, String into, Str className, Value options) {
    String name = className.text();
    if (className.span() != null) {
      perl.symbols().declare(name, className.span());
    }
    perl.modules().markLoaded(name);
    perl.symbols()
        .glob(name, "ISA")
        .array(perl.heap())
        .assign(
            perl.heap(),
            List.of(Data.firstDefined(Data.get(perl, options, "isa"), Values.str(BASE))));
    Methods.generate(perl, name, Data.oneOrMore(perl, Data.get(perl, options, "fields")));
    Data.forEachName(
        perl,
        into,
        List.of(Data.get(perl, options, "alias")),
        alias ->
            perl.imports()
                .export(
                    into,
                    alias.text(),
                    Data.generated(perl, into, alias, Native.inert(alias.text())),
                    new Origin(alias.text(), Values.UNDEF)));
  }
}
