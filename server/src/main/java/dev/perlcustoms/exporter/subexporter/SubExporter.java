package dev.perlcustoms.exporter.subexporter;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.classic.ClassicExporter;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.LexicalInstaller;
import java.util.List;
import java.util.Map;

/** Sub::Exporter, with its Progressive and Lexical companions. */
public final class SubExporter {
  private static final String NAME = "Sub::Exporter";

  private SubExporter() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(NAME, SubExporter::define);
    models.put(
        NAME + "::Progressive",
        module -> module.procedure("import", SubExporter::setUpProgressive));
    models.put(
        NAME + "::Lexical",
        module -> {
          module.function(
              "lexical_installer",
              (perl, arguments) -> Data.code(perl, module.name(), new LexicalInstaller()));
          Value config =
              Data.hashOf(
                  module.perl(),
                  Map.of(
                      "exports",
                      Data.array(module.perl(), List.of(Values.str("lexical_installer")))));
          module.sub("import", Setup.of(module.perl(), NAME, config));
        });
  }

  private static void define(ModelPackage module) {
    Perl definer = module.perl();
    module.function("build_exporter", (perl, arguments) -> build(perl, Values.at(arguments, 0)));
    module.procedure("setup_exporter", SubExporter::setUp);
    module.procedure(
        "default_installer",
        (perl, arguments) -> {
          String into = perl.packageNamed(Data.get(perl, Values.at(arguments, 0), "into"));
          for (List<Value> pair : Lists.partition(Data.items(perl, Values.at(arguments, 1)), 2)) {
            SubImport.install(
                perl,
                into,
                pair.get(0),
                Values.at(pair, 1),
                new Origin(Strings.nullToEmpty(Values.text(pair.get(0))), pair.get(0)));
          }
        });
    module.function(
        "default_generator",
        (perl, arguments) -> {
          Value given = Values.at(arguments, 0);
          return SubImport.generate(
              perl,
              Data.get(perl, given, "class"),
              Data.get(perl, given, "name"),
              Data.get(perl, given, "generator"),
              Data.get(perl, given, "arg"),
              Data.get(perl, given, "col"));
        });
    Value builder =
        Data.code(
            definer,
            NAME,
            Native.function((perl, arguments) -> build(perl, Values.at(arguments, 2))));
    Value collector = Data.code(definer, NAME, Native.function(SubExporter::collectSetup));
    module.sub(
        "import",
        Setup.of(
            definer,
            NAME,
            Data.hashOf(
                definer,
                Map.of(
                    "exports",
                        Data.array(
                            definer,
                            List.of(
                                Values.str("setup_exporter"),
                                Values.str("build_exporter"),
                                Values.str("_import"),
                                builder)),
                    "collectors", Data.hashOf(definer, Map.of("-setup", collector))))));
  }

  private static Value build(Perl perl, Value config) {
    Setup setup = Setup.of(perl, NAME, config);
    for (String hook : List.of("generator", "installer")) {
      if (setup.config().get(perl.heap(), hook) instanceof Undef) {
        setup.config().put(perl.heap(), hook, perl.symbols().code(NAME, "default_" + hook));
      }
    }
    return Data.code(perl, NAME, setup);
  }

  /** {@code -setup} asks for a generated sub, to be installed as {@code import}. */
  private static Value collectSetup(Perl perl, List<Value> arguments) {
    Value given = Values.at(arguments, 0);
    HashVar config = HashVar.of(perl.heap(), List.of(Values.str("-as"), Values.str("import")));
    config.putAll(
        perl.heap(),
        Data.isHash(given)
            ? Data.hash(perl, given).keysAndValues(perl.heap())
            : List.of(Values.str("exports"), given));
    ArrayVar list =
        Values.target(Data.get(perl, Values.at(arguments, 1), "import_args"), ArrayVar.class);
    if (list != null) {
      list.push(
          perl.heap(), List.of(Data.array(perl, List.of(Values.str("_import"), config.ref()))));
    }
    return Values.TRUE;
  }

  private static void setUp(Perl perl, List<Value> arguments) {
    HashVar config = Data.hash(perl, Values.at(arguments, 0));
    Value as =
        Data.firstDefined(config.delete(perl.heap(), Values.str("as")), Values.str("import"));
    Value into = config.delete(perl.heap(), Values.str("into"));
    Value level = config.delete(perl.heap(), Values.str("into_level"));
    String target =
        perl.packageNamed(into instanceof Undef ? perl.caller(Data.integer(perl, level)) : into);
    perl.imports()
        .export(
            target,
            Data.text(perl, as),
            build(perl, config.ref()),
            new Origin("import", Values.UNDEF));
  }

  /** Fills Exporter's variables too, and uses Exporter for a list of plain names and tags. */
  private static void setUpProgressive(Perl perl, List<Value> arguments) {
    Heap heap = perl.heap();
    String from = perl.packageNamed(perl.caller(0));
    Value config = Values.at(arguments, 2);
    List<Value> exports = Data.items(perl, Data.get(perl, config, "exports"));
    HashVar tags = perl.symbols().glob(from, "EXPORT_TAGS").hash(heap);
    tags.assign(heap, List.of(Values.str("all"), Data.array(perl, exports)));
    for (HashVar.Pair group : Data.hash(perl, Data.get(perl, config, "groups")).pairs(heap)) {
      tags.put(
          heap,
          group.key(),
          Data.array(
              perl,
              perl.branches()
                  .flatMap(
                      Data.items(perl, group.value()),
                      name ->
                          Values.is(name, "-all") || Values.is(name, ":all")
                              ? exports
                              : List.of(name))));
    }
    perl.symbols().glob(from, "EXPORT_OK").array(heap).assign(heap, exports);
    perl.symbols()
        .glob(from, "EXPORT")
        .array(heap)
        .assign(heap, Data.items(perl, tags.get(heap, "default")));
    Setup full = Setup.of(perl, NAME + "::Progressive", Data.copy(perl, config).ref());
    perl.imports()
        .export(
            from,
            "import",
            Data.code(
                perl,
                NAME + "::Progressive",
                (client, given) -> importProgressively(client, given, full)),
            new Origin("import", Values.UNDEF));
  }

  private static List<Value> importProgressively(Perl perl, List<Value> arguments, Setup full) {
    List<Value> list = Values.from(arguments, 1);
    if (!list.stream()
        .allMatch(item -> item instanceof Str word && word.text().matches("[:-]?\\w+"))) {
      return full.call(perl, arguments);
    }
    String from = perl.packageNamed(Values.at(arguments, 0));
    for (Value item : list) {
      if (Data.text(perl, item).matches("\\d.*")) {
        throw Advice.dies(perl, from, item, "cannot export symbols with a leading digit");
      }
    }
    perl.imports().servedBy(full, from);
    ClassicExporter.export(
        perl,
        from,
        perl.packageNamed(perl.caller(ClassicExporter.level(perl))),
        list.stream()
            .<Value>map(item -> Values.derived(Data.text(perl, item).replaceFirst("^-", ":"), item))
            .toList());
    return List.of();
  }
}
