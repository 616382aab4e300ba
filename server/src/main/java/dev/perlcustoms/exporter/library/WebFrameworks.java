package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;

/** Frameworks whose {@code import} starts an application, which reads files, before it exports. */
public final class WebFrameworks {
  private static final String DANCER_DSL = "Dancer2::Core::DSL";

  private WebFrameworks() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    // With the application left unknown, Mojolicious::Lite can be evaluated.
    models.put("Mojolicious", Model.patchIfInstalled(module -> module.inert("new")));
    models.put(
        "Dancer2",
        Model.patchIfInstalled(module -> module.procedure("import", WebFrameworks::importDancer)));
  }

  /** Exports the keywords of the standard DSL, which those that a configuration can name extend. */
  private static void importDancer(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    perl.symbols().open(into, "a Dancer2 application may be configured to have more keywords");
    if (Values.firstUnknown(arguments) != null) {
      return;
    }
    Value dsl = Values.str(DANCER_DSL);
    perl.require(dsl);
    Value keywords = Values.last(perl.callMethod(dsl, "dsl_keywords", List.of(), Want.SCALAR));
    Data.forEachName(
        perl,
        into,
        Data.hash(perl, keywords).keys(perl.heap()),
        keyword -> {
          if (arguments.stream().noneMatch(argument -> Values.is(argument, "!" + keyword.text()))) {
            exportKeyword(perl, into, keyword);
          }
        });
  }

  private static void exportKeyword(Perl perl, String into, Str keyword) {
    String name = keyword.text();
    if (perl.symbols().code(into, name) instanceof Undef) {
      Value method = perl.inheritance().method(DANCER_DSL, name);
      Value code = method instanceof Ref ? method : perl.unknownSub("it is a Dancer2 keyword");
      perl.imports().export(into, name, code, new Origin(name, Values.UNDEF));
    }
  }
}
