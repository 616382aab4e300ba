package dev.perlcustoms.exporter.classic;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import java.util.List;

/** Exporter. */
public final class ClassicExporter implements Framework {
  public static final ClassicExporter INSTANCE = new ClassicExporter();

  private ClassicExporter() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Exporter",
        module -> {
          module
              .glob("ExportLevel")
              .scalar(module.perl().heap())
              .set(module.perl().heap(), new Num(0));
          module.procedure("import", ClassicExporter::importInto);
          module.sub("export_fail", (perl, arguments) -> Values.from(arguments, 1));
          defineHelpers(module, "");
          module.inert("as_heavy");
        });
    models.put("Exporter::Heavy", module -> defineHelpers(module, "heavy_"));
  }

  private static void defineHelpers(ModelPackage module, String prefix) {
    module.procedure(
        prefix + "export",
        (perl, arguments) ->
            export(
                perl,
                perl.packageNamed(Values.at(arguments, 0)),
                perl.packageNamed(Values.at(arguments, 1)),
                Values.from(arguments, 2)));
    module.procedure(
        prefix + "export_to_level",
        (perl, arguments) -> {
          Value into = perl.caller(Data.integer(perl, Values.at(arguments, 1)));
          perl.callMethod(
              Values.at(arguments, 0),
              "export",
              Values.prepend(into, Values.from(arguments, 3)),
              Want.VOID);
        });
    module.procedure(
        prefix + "export_tags", (perl, arguments) -> pushTags(perl, "EXPORT", arguments));
    module.procedure(
        prefix + "export_ok_tags", (perl, arguments) -> pushTags(perl, "EXPORT_OK", arguments));
    module.sub(
        prefix + "require_version",
        (perl, arguments) ->
            perl.callMethod(
                Values.at(arguments, 0), "VERSION", Values.from(arguments, 1), Want.SCALAR));
  }

  private static void importInto(Perl perl, List<Value> arguments) {
    String from = perl.packageNamed(Values.at(arguments, 0));
    String into = perl.packageNamed(perl.caller(level(perl)));
    Value first = Values.at(arguments, 1);
    if (from.equals("Exporter") && Values.is(first, "import")) {
      perl.imports()
          .export(
              into,
              "import",
              perl.symbols().code("Exporter", "import"),
              new Origin("import", first));
    } else {
      export(perl, from, into, Values.from(arguments, 1));
    }
  }

  /** {@code $Exporter::ExportLevel}. */
  public static int level(Perl perl) {
    return Data.integer(perl, perl.symbols().scalar("Exporter", "ExportLevel"));
  }

  public static void export(Perl perl, String from, String into, List<Value> list) {
    perl.imports().servedBy(INSTANCE, from);
    ClassicImport work = new ClassicImport(perl, new ExportVariables(perl, from), into);
    // A list of plain names that is only partly known is common, and none can undo another.
    boolean plain =
        list.stream().anyMatch(Str.class::isInstance)
            && list.stream()
                .flatMap(item -> Values.cases(item).stream())
                .allMatch(item -> item instanceof Str name && name.text().matches("[$@%&*]?\\w+"));
    if (plain) {
      work.run(list);
    } else {
      Data.withKnown(perl, into, list, work::run);
    }
  }

  private static void pushTags(Perl perl, String array, List<Value> names) {
    String from = perl.packageNamed(perl.caller(0));
    HashVar tags = new ExportVariables(perl, from).tags();
    List<Value> added =
        perl.branches()
            .flatMap(
                names.isEmpty() ? tags.keys(perl.heap()) : names,
                name -> {
                  Value members = tags.get(perl.heap(), name);
                  return members instanceof Undef ? List.of(name) : Data.items(perl, members);
                });
    perl.symbols().glob(from, array).array(perl.heap()).push(perl.heap(), added);
  }

  @Override
  public String name() {
    return "Exporter";
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    ExportVariables lists = new ExportVariables(perl, packageName);
    lists.describe(offer, lists::reference);
    for (HashVar.Pair tag : lists.tags().pairs(perl.heap())) {
      if (!tag.key().text().equals("DEFAULT")) {
        offer.tag(tag.key().text(), tag.key().span(), Data.items(perl, tag.value()));
      }
    }
    if (!lists.defaults().isEmpty()) {
      offer.tag("DEFAULT", null, lists.defaults());
    }
  }
}
