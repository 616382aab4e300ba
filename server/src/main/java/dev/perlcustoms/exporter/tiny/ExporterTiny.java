package dev.perlcustoms.exporter.tiny;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Regex;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Exporter::Tiny and Exporter::Shiny. Each step of an import is a method that modules override, so
 * the model has the same methods and calls them through the class.
 */
public final class ExporterTiny implements Framework {
  static final ExporterTiny INSTANCE = new ExporterTiny();

  private ExporterTiny() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("Exporter::Tiny", ExporterTiny::define);
    models.put(
        "Exporter::Shiny",
        module -> {
          module.perl().modules().ensureModel("Exporter::Tiny");
          module.procedure("import", ExporterTiny::shine);
        });
  }

  private static void define(ModelPackage module) {
    module.list("EXPORT_OK", "mkopt mkopt_hash _croak _carp");
    module.procedure("import", (perl, arguments) -> new TinyImport(perl, arguments).importAll());
    module.procedure(
        "unimport", (perl, arguments) -> new TinyImport(perl, arguments).unimportAll());
    module.procedure("_exporter_validate_opts", (perl, arguments) -> {});
    module.procedure("_exporter_validate_unimport_opts", (perl, arguments) -> {});
    module.function("_exporter_permitted_regexp", ExporterTiny::permitted);
    module.sub("_exporter_merge_opts", TinyExpansion::mergeOptions);
    module.sub(
        "_exporter_expand_tag", (perl, arguments) -> new TinyExpansion(perl, arguments).tag());
    module.sub(
        "_exporter_expand_regexp",
        (perl, arguments) -> new TinyExpansion(perl, arguments).pattern());
    module.sub(
        "_exporter_expand_sub", (perl, arguments) -> new TinyExpansion(perl, arguments).sub());
    module.sub("_exporter_fail", (perl, arguments) -> new TinyExpansion(perl, arguments).fail());
    module.procedure(
        "_exporter_install_sub", (perl, arguments) -> new TinyInstall(perl, arguments).install());
    module.procedure(
        "_exporter_uninstall_sub",
        (perl, arguments) -> new TinyInstall(perl, arguments).uninstall());
    module.function(
        "mkopt", (perl, arguments) -> Data.array(perl, pairs(perl, Values.at(arguments, 0))));
    module.function(
        "mkopt_hash", (perl, arguments) -> Data.optionTable(perl, Values.at(arguments, 0)).ref());
    module.procedure(
        "_croak",
        (perl, arguments) -> {
          throw perl.die(List.of(perl.format(arguments)));
        });
    module.inert(
        "_carp _exporter_lexical_installer _HAS_NATIVE_LEXICAL_SUB _HAS_MODULE_LEXICAL_SUB");
  }

  private static Value permitted(Perl perl, List<Value> arguments) {
    List<Value> names = new ExportVariables(perl, perl.packageNamed(Values.at(arguments, 0))).all();
    Value unknown = Values.firstUnknown(names);
    if (unknown != null) {
      return Unknown.truthy(Values.reason(unknown));
    }
    String pattern =
        names.stream()
            .map(name -> Data.text(perl, name).replaceAll("\\W", "\\\\$0"))
            .collect(Collectors.joining("|", "^(?:", ")$"));
    return new Regex(perl.heap(), pattern, "ms", null).ref();
  }

  /** An array's or a hash's contents as {@code [name, options]} arrays. */
  private static List<Value> pairs(Perl perl, Value given) {
    List<Value> list =
        Data.isHash(given)
            ? Data.hash(perl, given).pairs(perl.heap()).stream()
                .sorted(Comparator.comparing(pair -> pair.key().text()))
                .flatMap(
                    pair ->
                        Stream.of(
                            pair.key(), pair.value() instanceof Ref ? pair.value() : Values.UNDEF))
                .toList()
            : Data.items(perl, given);
    return Data.optionList(list, Values.UNDEF).stream()
        .map(
            item ->
                item.name() instanceof Gap
                    ? item.name()
                    : Data.array(perl, List.of(item.name(), item.options())))
        .toList();
  }

  private static void shine(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    List<Value> names =
        Values.is(Values.at(arguments, 1), "-setup")
            ? Data.items(perl, Data.get(perl, Values.at(arguments, 2), "exports"))
            : Values.from(arguments, 1);
    perl.modules().markLoaded(into);
    perl.symbols()
        .glob(into, "ISA")
        .array(perl.heap())
        .push(perl.heap(), List.of(Values.str("Exporter::Tiny")));
    perl.symbols().glob(into, "EXPORT_OK").array(perl.heap()).push(perl.heap(), names);
  }

  /** Whether a class leaves a step to Exporter::Tiny. */
  static boolean inherits(Perl perl, String className, String method) {
    return perl.inheritance().method(className, method) instanceof Ref ref
        && ref.target() instanceof Sub sub
        && sub.body() instanceof Native;
  }

  @Override
  public String name() {
    return "Exporter::Tiny";
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    ExportVariables lists = new ExportVariables(perl, packageName);
    lists.describe(
        offer,
        name ->
            TinyExpansion.find(
                perl, packageName, Values.str(name), Values.UNDEF, new HashVar(perl.heap()).ref()));
    for (HashVar.Pair tag : List.copyOf(lists.tags().pairs(perl.heap()))) {
      offer.tag(tag.key().text(), tag.key().span(), members(perl, packageName, tag.key().text()));
    }
    offer.tag("default", null, lists.defaults());
    offer.tag("all", null, lists.all());
    offer.options("-as -prefix -suffix -replace", "prefix suffix as into installer replace");
    if (!inherits(perl, packageName, "_exporter_expand_sub")
        || !inherits(perl, packageName, "_exporter_fail")
        || !inherits(perl, packageName, "_exporter_expand_tag")) {
      offer.doubt(packageName + " makes some exports on request");
    }
  }

  private static List<Value> members(Perl perl, String packageName, String tag) {
    return new TinyImport(
            perl,
            List.of(
                Values.str(packageName),
                Data.hashOf(perl, Map.of("into", Values.str("main"))),
                Values.str(":" + tag)))
        .names();
  }
}
