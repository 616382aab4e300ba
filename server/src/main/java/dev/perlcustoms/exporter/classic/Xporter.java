package dev.perlcustoms.exporter.classic;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.exporter.support.NamePatterns;
import dev.perlcustoms.facts.Problem;
import java.util.ArrayList;
import java.util.List;

/** Xporter, whose defaults stay unless they are negated, and which reads each name as a pattern. */
public final class Xporter implements Framework {
  private static final Xporter INSTANCE = new Xporter();

  private Xporter() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Xporter", module -> module.procedure("import", Xporter::importInto));
  }

  private static void importInto(Perl perl, List<Value> arguments) {
    String from = perl.packageNamed(Values.at(arguments, 0));
    String into = perl.packageNamed(perl.caller(0));
    List<Value> list = Values.from(arguments, 1);
    if (Values.at(list, 0) instanceof Str version && version.text().matches("v?[\\d._]+")) {
      perl.callMethod(Values.str(from), "VERSION", List.of(version), Want.VOID);
      list = Values.from(list, 1);
    }
    if (!from.equals("Xporter")) {
      perl.imports().servedBy(INSTANCE, from);
      Data.withKnown(
          perl, into, list, known -> export(perl, new ExportVariables(perl, from), into, known));
    } else if (Values.is(Values.at(list, 0), "import")) {
      perl.imports()
          .export(
              into,
              "import",
              perl.symbols().code("Xporter", "import"),
              new Origin("import", list.get(0)));
    } else {
      perl.symbols()
          .glob(into, "ISA")
          .array(perl.heap())
          .edit(perl.heap())
          .add(0, Values.str("Xporter"));
    }
  }

  private static void export(Perl perl, ExportVariables lists, String into, List<Value> list) {
    boolean reset = Values.is(Values.at(list, 0), "!") || Values.is(Values.at(list, 0), "-");
    List<Value> wanted = new ArrayList<>(reset ? List.of() : lists.defaults());
    for (Value argument : Values.from(list, reset ? 1 : 0)) {
      String text = Data.text(perl, argument);
      if (text.length() > 1 && "!-^".indexOf(text.charAt(0)) >= 0) {
        List<Value> unwanted =
            NamePatterns.matching(perl, ExportVariables.bare(text.substring(1)), "", wanted);
        if (unwanted.isEmpty()) {
          Advice.matchesNothing(perl, lists.packageName(), argument);
        }
        wanted.removeAll(unwanted.stream().filter(Values::isKnown).toList());
      } else {
        wanted.addAll(accept(perl, lists, argument));
      }
    }
    Data.forEachName(
        perl,
        into,
        wanted,
        name ->
            perl.imports()
                .export(
                    into,
                    ExportVariables.bare(name.text()),
                    lists.reference(name.text()),
                    new Origin(ExportVariables.withoutAmpersand(name.text()), name)));
  }

  /** A name is imported if it is found within any export's name, and is otherwise passed over. */
  private static List<Value> accept(Perl perl, ExportVariables lists, Value argument) {
    String text = Data.text(perl, argument);
    if (Values.truth(lists.offers(text)) == Truth.NO) {
      Problem unknown =
          Advice.unknownExport(perl, lists.packageName(), text, argument, lists.names(), List.of());
      perl.imports()
          .warn(
              Problem.Kind.NO_EFFECT_IMPORT,
              argument,
              text,
              unknown.message() + " Xporter passes over it in silence.",
              unknown.suggestions());
    }
    List<Value> found = NamePatterns.matching(perl, ExportVariables.bare(text), "", lists.all());
    if (found.stream().anyMatch(Values::isKnown)) {
      return List.of(argument);
    }
    return found.isEmpty() ? found : Joins.blur(List.of(argument), Values.reason(found.get(0)));
  }

  @Override
  public String name() {
    return "Xporter";
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    ExportVariables lists = new ExportVariables(perl, packageName);
    lists.describe(offer, lists::reference);
  }
}
