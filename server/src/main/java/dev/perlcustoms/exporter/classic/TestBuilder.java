package dev.perlcustoms.exporter.classic;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Test::Builder and Test::Builder::Module, whose import takes a plan and an {@code import} list.
 */
public final class TestBuilder {
  private static final String TEST_MORE =
      "ok use_ok require_ok is isnt like unlike is_deeply cmp_ok skip todo todo_skip pass fail eq_array eq_hash "
          + "eq_set $TODO plan done_testing can_ok isa_ok new_ok diag note explain subtest BAIL_OUT";

  private static final Framework FRAMEWORK =
      new Framework() {
        @Override
        public String name() {
          return "Test::Builder::Module";
        }

        @Override
        public void describe(Perl perl, String packageName, Offer offer) {
          ClassicExporter.INSTANCE.describe(perl, packageName, offer);
          List.of("tests", "no_plan", "skip_all", "import").forEach(offer::word);
        }
      };

  private TestBuilder() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Test::Builder", TestBuilder::defineBuilder);
    models.put(
        "Test::Builder::Module",
        module -> {
          module.inherit("Exporter");
          module.perl().modules().ensureModel("Test::Builder");
          module.procedure("import", TestBuilder::importInto);
          module.procedure("import_extra", (perl, arguments) -> {});
          module.sub(
              "builder",
              (perl, arguments) ->
                  perl.callMethod(Values.str("Test::Builder"), "new", List.of(), Want.SCALAR));
        });
    models.put(
        "Test::More",
        Model.patch(
            module -> {
              if (!module.hasSource()) {
                module.inherit("Test::Builder::Module");
                module.list("EXPORT", TEST_MORE);
                module.procedure("plan", TestBuilder::plan);
              }
              // These two run code that we would otherwise take for a test's own.
              module.procedure("require_ok", (perl, arguments) -> {});
              module.procedure("use_ok", TestBuilder::useOk);
            }));
  }

  private static void defineBuilder(ModelPackage module) {
    Heap heap = module.perl().heap();
    Value builder = heap.bless(Sub.stub(heap, module.name(), "new"), module.name());
    ScalarVar exportedTo = new ScalarVar(heap, Values.UNDEF);
    module.function("new", (perl, arguments) -> builder);
    module.procedure("plan", (perl, arguments) -> plan(perl, Values.from(arguments, 1)));
    module.procedure(
        "skip_all",
        (perl, arguments) -> {
          throw perl.exit();
        });
    module.function(
        "exported_to",
        (perl, arguments) -> {
          if (arguments.size() > 1) {
            exportedTo.set(perl.heap(), Values.at(arguments, 1));
          }
          return exportedTo.get(perl.heap());
        });
    module.inert("ok diag note no_diag level output failure_output todo_output has_plan no_plan");
  }

  private static void importInto(Perl perl, List<Value> arguments) {
    Value from = Values.at(arguments, 0);
    if (Values.is(from, "Test::Builder::Module")) {
      return;
    }
    perl.imports().servedBy(FRAMEWORK, perl.packageNamed(from));
    Value builder = Values.last(perl.callMethod(from, "builder", List.of(), Want.SCALAR));
    perl.callMethod(builder, "exported_to", List.of(perl.caller(0)), Want.VOID);
    Value list = Data.array(perl, Values.from(arguments, 1));
    perl.callMethod(from, "import_extra", List.of(list), Want.VOID);
    List<Value> names = new ArrayList<>();
    List<Value> plan = new ArrayList<>();
    Iterator<Value> items = Data.items(perl, list).iterator();
    while (items.hasNext()) {
      Value item = items.next();
      if (Values.is(item, "import") && items.hasNext()) {
        names.addAll(Data.items(perl, items.next()));
      } else {
        plan.add(item);
      }
    }
    plan(perl, plan);
    ClassicExporter.export(
        perl,
        perl.packageNamed(from),
        perl.packageNamed(perl.caller(ClassicExporter.level(perl))),
        names);
  }

  private static void plan(Perl perl, List<Value> plan) {
    Value command = Values.at(plan, 0);
    if (!Values.isKnown(command) || Values.is(command, "skip_all")) {
      perl.mayStop("the test may be skipped" + perl.where());
    } else if (command instanceof Str word
        && !Set.of("tests", "no_plan", "", "0").contains(word.text())) {
      throw Advice.dies(
          perl,
          "Test::Builder",
          word,
          "plan() doesn't understand "
              + word.text()
              + ". To import only some names, write import => [...].");
    }
  }

  /** A test of a module that is missing or refuses fails, but does not die. */
  private static void useOk(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    Value module = Values.at(arguments, 0);
    boolean loaded =
        module instanceof Str
            && perl.survives(
                () -> {
                  perl.require(module);
                  perl.callFrom(into, module, "import", Values.from(arguments, 1));
                });
    if (!loaded) {
      perl.symbols().open(into, "it depends on use_ok" + perl.where());
    }
  }
}
