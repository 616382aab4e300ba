package dev.perlcustoms.exporter.library;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The modules that {@code use lib} lines are built with. The working directory is spelt as a dot,
 * so a path made from it stays relative, and is resolved against the project's root.
 */
public final class FilePaths {
  private static final ImmutableMap<String, BiFunction<Perl, List<String>, List<String>>> SPEC =
      ImmutableMap.of(
          "catdir", (perl, parts) -> List.of(join(parts)),
          "catfile", (perl, parts) -> List.of(join(parts)),
          "join", (perl, parts) -> List.of(join(parts)),
          "canonpath", (perl, parts) -> List.of(join(parts)),
          "curdir", (perl, parts) -> List.of("."),
          "updir", (perl, parts) -> List.of(".."),
          "rel2abs",
              (perl, parts) ->
                  List.of(
                      join(
                          parts.size() > 1 && !parts.get(0).startsWith("/")
                              ? List.of(parts.get(1), parts.get(0))
                              : parts.subList(0, Math.min(1, parts.size())))),
          "splitdir", (perl, parts) -> Splitter.on('/').splitToList(first(parts)),
          "splitpath",
              (perl, parts) ->
                  List.of(
                      "",
                      folderPart(first(parts)),
                      first(parts).substring(folderPart(first(parts)).length())),
          "catpath",
              (perl, parts) ->
                  List.of(join(parts.stream().filter(part -> !part.isEmpty()).toList())));

  private FilePaths() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("FindBin", FilePaths::defineFindBin);
    models.put(
        "File::Basename",
        Model.patch(
            module -> {
              define(module, "dirname", 0, (perl, parts) -> List.of(dirname(first(parts))));
              define(module, "basename", 0, (perl, parts) -> List.of(basename(first(parts))));
              if (!module.hasSource()) {
                define(module, "fileparse", 0, FilePaths::fileparse);
              }
              module.exportsWithoutSource("fileparse fileparse_set_fstype basename dirname", "");
            }));
    models.put(
        "Cwd",
        Model.patch(
            module -> {
              ModelPackage.words("cwd getcwd fastcwd fastgetcwd")
                  .forEach(name -> define(module, name, 0, (perl, parts) -> List.of(".")));
              ModelPackage.words("abs_path realpath fast_abs_path")
                  .forEach(
                      name ->
                          define(
                              module,
                              name,
                              0,
                              (perl, parts) ->
                                  List.of(
                                      perl.modules()
                                          .realPath(parts.isEmpty() ? "." : parts.get(0)))));
              module.exportsWithoutSource(
                  "cwd getcwd fastcwd fastgetcwd", "abs_path realpath fast_abs_path");
            }));
    models.put("File::Spec", module -> module.inherit("File::Spec::Unix"));
    models.put(
        "File::Spec::Unix",
        module -> {
          SPEC.forEach((name, function) -> define(module, name, 1, function));
          module.inert(
              "tmpdir devnull rootdir path case_tolerant file_name_is_absolute abs2rel no_upwards");
        });
    models.put(
        "File::Spec::Functions",
        Model.patch(
            module -> {
              SPEC.forEach((name, function) -> define(module, name, 0, function));
              module.exportsWithoutSource(
                  "canonpath catdir catfile curdir rootdir updir no_upwards file_name_is_absolute path",
                  "splitpath splitdir catpath rel2abs");
              if (!module.hasSource()) {
                Perl perl = module.perl();
                new ExportVariables(perl, module.name())
                    .tags()
                    .put(
                        perl.heap(),
                        "ALL",
                        Data.array(perl, new ExportVariables(perl, module.name()).all()));
              }
            }));
  }

  /** Defines a sub that takes strings, after {@code skipped} arguments such as its class. */
  private static void define(
      ModelPackage module,
      String name,
      int skipped,
      BiFunction<Perl, List<String>, List<String>> function) {
    module.sub(
        name,
        (perl, arguments) -> {
          List<Value> given = Values.from(arguments, skipped).stream().map(perl::plain).toList();
          Value unknown = Values.firstUnknown(given);
          if (unknown != null) {
            return name.startsWith("split")
                ? Values.gap(Values.reason(unknown))
                : List.of(Values.vague(unknown));
          }
          return Values.strings(
              function.apply(perl, given.stream().map(each -> Data.text(perl, each)).toList()));
        });
  }

  /** Its variables depend on the script, so they are computed when they are read. */
  private static void defineFindBin(ModelPackage module) {
    Map<String, UnaryOperator<String>> parts =
        ImmutableMap.of(
            "Bin", FilePaths::dirname, "Dir", FilePaths::dirname, "Script", FilePaths::basename);
    Heap heap = module.perl().heap();
    parts.forEach(
        (name, part) -> {
          module.glob(name).setSlot(heap, '$', new FromScript(heap, "0", part).ref());
          module.glob("Real" + name).setSlot(heap, '$', new FromScript(heap, "<real>", part).ref());
        });
    String names = "$Bin $Script $RealBin $RealScript $Dir $RealDir";
    module.exports("", names);
    module
        .glob("EXPORT_TAGS")
        .hash(heap)
        .put(heap, "ALL", Data.array(module.perl(), Values.strings(ModelPackage.words(names))));
    module.inert("init again");
  }

  private static final class FromScript extends ScalarVar {
    private final String source;
    private final UnaryOperator<String> part;

    FromScript(Heap heap, String source, UnaryOperator<String> part) {
      super(heap, Values.UNDEF);
      this.source = source;
      this.part = part;
    }

    @Override
    public Value get(Heap heap) {
      Value script = heap.symbols().scalar(Symbols.SPECIAL, source);
      return script instanceof Str path
          ? Values.str(part.apply(path.text()))
          : Unknown.truthy("it depends on which script is run");
    }
  }

  private static String first(List<String> parts) {
    return parts.isEmpty() ? "" : parts.get(0);
  }

  /** Joins with slashes, and tidies as File::Spec does: {@code ..} stays. */
  static String join(List<String> parts) {
    String joined = String.join("/", parts);
    String tidy =
        Splitter.on('/')
            .omitEmptyStrings()
            .splitToStream(joined)
            .filter(part -> !part.equals("."))
            .collect(Collectors.joining("/"));
    return joined.startsWith("/") ? "/" + tidy : tidy.isEmpty() && !joined.isEmpty() ? "." : tidy;
  }

  private static List<String> fileparse(Perl perl, List<String> parts) {
    if (parts.size() != 1 || perl.want() != Want.LIST) {
      throw perl.giveUp("File::Basename is not on the search path");
    }
    String folder = folderPart(parts.get(0));
    return List.of(parts.get(0).substring(folder.length()), folder.isEmpty() ? "./" : folder, "");
  }

  private static String folderPart(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  public static String dirname(String path) {
    String folder = folderPart(CharMatcher.is('/').trimTrailingFrom(path));
    return folder.isEmpty()
        ? (path.startsWith("/") ? "/" : ".")
        : folder.length() == 1 ? folder : CharMatcher.is('/').trimTrailingFrom(folder);
  }

  static String basename(String path) {
    String trimmed = CharMatcher.is('/').trimTrailingFrom(path);
    return trimmed.substring(trimmed.lastIndexOf('/') + 1);
  }
}
