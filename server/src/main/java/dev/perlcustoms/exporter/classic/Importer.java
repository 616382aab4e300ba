package dev.perlcustoms.exporter.classic;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.exporter.support.Imported;
import java.util.List;
import java.util.Map;

/** Importer, which Test2 uses: it imports from any module's lists, and can rename. */
public final class Importer implements Framework {
  private static final Importer INSTANCE = new Importer();

  private Importer() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Importer", Importer::define);
  }

  private static void define(ModelPackage module) {
    Value ownImport =
        new Sub(
                module.perl().heap(),
                "Importer",
                "import",
                null,
                null,
                Native.procedure(
                    (perl, arguments) ->
                        export(
                            perl,
                            Values.at(arguments, 0),
                            perl.caller(0),
                            Values.from(arguments, 1))))
            .ref();
    module.sub(
        "IMPORTER_MENU",
        (perl, arguments) ->
            List.of(
                Values.str("export_ok"), Data.array(perl, List.of(Values.str("optimal_import"))),
                Values.str("export_anon"), Data.hashOf(perl, Map.of("import", ownImport))));
    module.procedure(
        "import",
        (perl, arguments) -> {
          List<Value> list = Values.from(arguments, isVersion(Values.at(arguments, 1)) ? 2 : 1);
          if (!list.isEmpty()) {
            export(perl, Values.at(list, 0), perl.caller(0), Values.from(list, 1));
          }
        });
    module.procedure(
        "import_into",
        (perl, arguments) -> {
          Value target = Values.at(arguments, 2);
          Value into =
              target instanceof Ref
                  ? Values.at(Data.items(perl, target), 0)
                  : isVersion(target) ? perl.caller(Data.integer(perl, target) + 1) : target;
          export(perl, Values.at(arguments, 1), into, Values.from(arguments, 3));
        });
    module.procedure(
        "unimport", (perl, arguments) -> unimport(perl, perl.caller(0), Values.from(arguments, 1)));
    module.procedure(
        "unimport_from",
        (perl, arguments) -> unimport(perl, Values.at(arguments, 1), Values.from(arguments, 2)));
  }

  static boolean isVersion(Value value) {
    return value instanceof Num || (value instanceof Str str && str.text().matches("\\d.*"));
  }

  private static void export(Perl perl, Value module, Value target, List<Value> list) {
    String from = perl.packageNamed(module);
    String into = perl.packageNamed(target);
    perl.require(module);
    perl.imports().servedBy(INSTANCE, from);
    Data.withKnown(perl, into, list, known -> new ImporterMenu(perl, from, into).export(known));
  }

  private static void unimport(Perl perl, Value target, List<Value> names) {
    String into = perl.packageNamed(target);
    Imported imported = new Imported(perl, "Importer", into);
    Data.forEachName(
        perl,
        into,
        names.isEmpty() ? imported.names() : names,
        name -> imported.remove(ExportVariables.withoutAmpersand(name.text())));
  }

  @Override
  public String name() {
    return "Importer";
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    new ImporterMenu(perl, packageName, "main").describe(offer);
  }
}
