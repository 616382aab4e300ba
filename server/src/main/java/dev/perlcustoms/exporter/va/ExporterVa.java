package dev.perlcustoms.exporter.va;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.facts.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * Exporter::VA itself: it makes an {@code import} and a {@code VERSION} for one export definition.
 */
public final class ExporterVa {
  static final String NAME = "Exporter::VA";

  private static final ImmutableList<String> NORMAL =
      ImmutableList.of("VERSION", "import", "AUTOLOAD");
  private static final ImmutableList<String> HELPERS =
      ImmutableList.of("normalize_vstring", "autoload_symbol");

  private ExporterVa() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        NAME,
        module -> {
          module.procedure("import", ExporterVa::setUp);
          module.function(
              "normalize_vstring",
              (perl, arguments) -> VaDefinition.version(Values.at(arguments, 0)));
          module.procedure("export", ExporterVa::export);
          module.inert("autoload_symbol dump VERSION");
        });
  }

  /** Takes the definition, the client, a version, and one item or a list of them. */
  private static void export(Perl perl, List<Value> arguments) {
    HashVar table = Data.hash(perl, Values.at(arguments, 0));
    VaDefinition definition =
        new VaDefinition(Data.text(perl, table.get(perl.heap(), "..home")), table);
    new VaImport(
            perl, definition, perl.packageNamed(Values.at(arguments, 1)), Values.at(arguments, 2))
        .export(Data.oneOrMore(perl, Values.at(arguments, 3)));
  }

  private static void setUp(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    List<Value> list = Values.from(arguments, 1);
    HashVar table =
        Data.hash(
            perl,
            list.stream()
                .filter(Data::isHash)
                .findFirst()
                .orElseGet(() -> ExportVariables.reference(perl, into, "%EXPORT")));
    VaDefinition definition = new VaDefinition(into, table);
    List<Problem> problems = new ArrayList<>();
    Data.forEachName(
        perl,
        into,
        list.stream().filter(item -> !Data.isHash(item)).toList(),
        word -> {
          String text = ExportVariables.withoutAmpersand(word.text());
          for (String name :
              text.equals(":normal")
                  ? NORMAL
                  : text.startsWith("-") ? List.<String>of() : List.of(text)) {
            if (NORMAL.contains(name) || HELPERS.contains(name)) {
              perl.imports()
                  .export(
                      into,
                      name,
                      HELPERS.contains(name)
                          ? perl.symbols().code(NAME, name)
                          : Data.code(perl, NAME, body(name, definition)),
                      new Origin(name, word));
            } else {
              problems.add(
                  Advice.unknownExport(
                      perl,
                      NAME,
                      name,
                      word,
                      ImmutableList.copyOf(Iterables.concat(NORMAL, HELPERS)),
                      List.of("normal")));
            }
          }
        });
    Advice.refuseIfAny(perl, problems);
  }

  private static Native body(String name, VaDefinition definition) {
    return switch (name) {
      case "import" ->
          Native.procedure(
              (perl, arguments) -> {
                String into = perl.packageNamed(perl.caller(0));
                perl.imports().servedBy(definition, definition.home());
                Data.withKnown(
                    perl,
                    into,
                    Values.from(arguments, 1),
                    list ->
                        new VaImport(perl, definition, into, definition.versionFor(perl, into))
                            .run(list));
              });
      case "VERSION" ->
          Native.function(
              (perl, arguments) ->
                  definition.request(
                      perl,
                      perl.packageNamed(Data.firstDefined(Values.at(arguments, 2), perl.caller(0))),
                      Values.at(arguments, 1)));
      default -> Native.inert("an autoloaded sub");
    };
  }
}
