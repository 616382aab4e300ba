package dev.perlcustoms.exporter.library;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.exporter.support.Originals;
import dev.perlcustoms.facts.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** XS modules whose C half is known not to bear on what their Perl half decides. */
public final class CompiledModules {
  private static final Pattern PREPARSE_FLAG = Pattern.compile("DBIpp_\\w\\w_\\w+");

  private CompiledModules() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("POSIX", Model.patchIfInstalled(CompiledModules::patchPosix));
    models.put(
        "B",
        Model.patchIfInstalled(
            module -> {
              Utilities.definePerlString(module);
              ExportVariables.addsOnlyNamesSpeltOut(module);
            }));
    models.put("DBI", Model.patchIfInstalled(CompiledModules::patchDbi));
  }

  /** Its import croaks, naming each function such as tmpnam that it lists but does not have. */
  private static void patchPosix(ModelPackage module) {
    Value original = Originals.of(module, "import");
    module.sub(
        "import",
        (perl, arguments) -> {
          Data.recordList(perl, "requested", "POSIX").assign(perl.heap(), arguments);
          return perl.delegate(original, arguments);
        });
    module.procedure(
        "croak",
        (perl, arguments) -> {
          String message = Strings.nullToEmpty(perl.text(Values.at(arguments, 0)));
          Advice.refuseIfAny(
              perl,
              Data.recorded(perl, "requested", "POSIX").stream()
                  .filter(
                      word ->
                          word instanceof Str name
                              && message.startsWith("Unimplemented")
                              && message.contains("POSIX::" + name.text() + "()"))
                  .map(word -> unimplemented(perl, word))
                  .toList());
          throw perl.die(arguments);
        });
  }

  private static Problem unimplemented(Perl perl, Value word) {
    String name = Data.text(perl, word);
    Value explainer = perl.symbols().code("POSIX", "unimplemented_message");
    String how =
        explainer instanceof Ref
            ? perl.text(Values.last(perl.call(explainer, List.of(word), Want.SCALAR)))
            : null;
    return perl.imports()
        .error(
            Problem.Kind.IMPORT_DIES,
            word,
            name,
            "POSIX refuses to export "
                + name
                + ", which it does not implement"
                + (how == null ? "." : ": " + how + "."),
            List.of());
  }

  /** One tag is made by searching the symbol table, whose C names the shared object spells out. */
  private static void patchDbi(ModelPackage module) {
    Perl perl = module.perl();
    Heap heap = perl.heap();
    SharedObject library = perl.symbols().stash("DBI").traits().library();
    HashVar tags = module.glob("EXPORT_TAGS").hash(heap);
    if (library == null || tags.pair(heap, "preparse_flags") == null) {
      return;
    }
    List<Value> flags =
        Values.strings(
            library.qualified().getOrDefault("DBI", ImmutableSet.of()).stream()
                .filter(PREPARSE_FLAG.asMatchPredicate())
                .sorted()
                .toList());
    tags.put(heap, "preparse_flags", Data.array(perl, flags));
    ArrayVar optional = module.glob("EXPORT_OK").array(heap);
    Map<String, Value> names = new LinkedHashMap<>();
    Stream.concat(
            optional.items(heap).stream(),
            tags.values(heap).stream().flatMap(tag -> Data.items(perl, tag).stream()))
        .flatMap(item -> Values.cases(item).stream())
        .filter(Str.class::isInstance)
        .forEach(name -> names.putIfAbsent(Data.text(perl, name), name));
    optional.assign(heap, List.copyOf(names.values()));
  }
}
