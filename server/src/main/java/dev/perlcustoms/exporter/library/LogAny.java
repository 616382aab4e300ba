package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.ModuleInterface;
import java.util.List;

/** Log::Any, whose import makes a logger from the program's configuration. */
public final class LogAny {
  private static final Framework FRAMEWORK =
      new Framework() {
        @Override
        public String name() {
          return ModuleInterface.CUSTOM;
        }

        @Override
        public void describe(Perl perl, String packageName, Offer offer) {
          offer.export(Values.str("$log"), false, logger(perl));
          ModelPackage.words("category default_adapter filter formatter prefix proxy_class")
              .forEach(offer::word);
          offer.doubt("the variable may have any name");
        }
      };

  private LogAny() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Log::Any",
        Model.patch(
            module -> {
              module.procedure("import", LogAny::importInto);
              module.function(
                  "get_logger", (perl, arguments) -> Unknown.truthy("it depends on a logger"));
            }));
  }

  private static Value logger(Perl perl) {
    return new ScalarVar(perl.heap(), Unknown.truthy("it depends on a logger")).ref();
  }

  /** The first word with a dollar sign names the variable. All others come in pairs. */
  private static void importInto(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    perl.imports().servedBy(FRAMEWORK, "Log::Any");
    for (List<Value> pair : Lists.partition(Values.from(arguments, 1), 2)) {
      if (!(pair.get(0) instanceof Str word)) {
        perl.imports().doubt(Values.reason(pair.get(0)));
        return;
      } else if (word.text().matches("\\$\\w+")) {
        perl.imports()
            .export(into, word.text().substring(1), logger(perl), new Origin(word.text(), word));
        return;
      }
    }
  }
}
