package dev.perlcustoms.exporter.paths;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.source.PerlPath;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * File::Spec, File::Basename, Cwd, FindBin and File::Temp. The working directory is spelt as a dot,
 * so a path made from it stays relative, and is resolved against the project's root.
 */
public final class FilePaths {
  private static final ImmutableMap<String, PathFunction> SPEC =
      ImmutableMap.<String, PathFunction>builder()
          .put("canonpath", PathFunction.of(UnixPaths::canonpath))
          .put("catdir", (perl, parts) -> List.of(UnixPaths.catdir(parts)))
          .put("catfile", FilePaths::catfile)
          .put("join", FilePaths::catfile)
          .put(
              "catpath",
              (perl, parts) ->
                  parts.size() == 3 ? List.of(UnixPaths.catpath(parts.get(1), parts.get(2))) : null)
          .put("curdir", (perl, parts) -> List.of("."))
          .put("updir", (perl, parts) -> List.of(".."))
          .put("rootdir", (perl, parts) -> List.of("/"))
          .put("rel2abs", FilePaths::rel2abs)
          .put("splitdir", FilePaths::splitdir)
          .put("splitpath", FilePaths::splitpath)
          .buildOrThrow();

  private static final String SPEC_UNKNOWN =
      "tmpdir devnull path case_tolerant file_name_is_absolute abs2rel no_upwards";

  private FilePaths() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("FindBin", FilePaths::defineFindBin);
    models.put("File::Basename", Model.patch(FilePaths::defineBasename));
    models.put(
        "File::Temp",
        Model.patchIfInstalled(
            module -> module.inert("new newdir tempfile tempdir tmpnam tmpfile")));
    models.put("Cwd", Model.patch(FilePaths::defineCwd));
    models.put("File::Spec", module -> module.inherit("File::Spec::Unix"));
    models.put(
        "File::Spec::Unix",
        module -> {
          SPEC.forEach((name, function) -> function.define(module, name, 1));
          module.inert(SPEC_UNKNOWN);
        });
    models.put("File::Spec::Functions", Model.patch(FilePaths::defineSpecFunctions));
  }

  private static @Nullable List<String> catfile(Perl perl, List<String> parts) {
    return parts.isEmpty() ? null : List.of(UnixPaths.catfile(parts));
  }

  private static @Nullable List<String> rel2abs(Perl perl, List<String> parts) {
    if (parts.isEmpty() || parts.size() > 2) {
      return null;
    }
    String base = parts.size() == 1 || parts.get(1).isEmpty() ? "." : parts.get(1);
    return List.of(
        absolute(
            perl,
            UnixPaths.catdir(
                parts.get(0).startsWith("/") ? parts.subList(0, 1) : List.of(base, parts.get(0)))));
  }

  private static @Nullable List<String> splitdir(Perl perl, List<String> parts) {
    if (parts.size() != 1 || perl.want() != Want.LIST) {
      return null;
    }
    return parts.get(0).isEmpty() ? List.of() : Splitter.on('/').splitToList(parts.get(0));
  }

  private static @Nullable List<String> splitpath(Perl perl, List<String> parts) {
    if (parts.isEmpty() || parts.size() > 2) {
      return null;
    }
    boolean noFile = parts.size() == 2 && Values.truth(Values.str(parts.get(1))) == Truth.YES;
    return noFile ? List.of("", parts.get(0), "") : UnixPaths.splitpath(parts.get(0));
  }

  /** A path that perl would give as an absolute one. Code that looks into it may be misled. */
  static String absolute(Perl perl, String path) {
    if (!path.startsWith("/")) {
      perl.imports().guess("it depends on the working directory");
    }
    return path;
  }

  static String realPath(Perl perl, String path) {
    perl.imports().guess("it depends on the file system");
    return perl.modules().realPath(path);
  }

  /** The file that holds the running call, with its links resolved. */
  public static String callingFile(Perl perl) {
    return perl.modules().realPath(PerlPath.spell(perl.callSite().file().path()));
  }

  private static void defineSpecFunctions(ModelPackage module) {
    Maps.filterKeys(SPEC, name -> !"join".equals(name))
        .forEach((name, function) -> function.define(module, name, 0));
    module.exportsWithoutSource(
        "canonpath catdir catfile curdir rootdir updir no_upwards file_name_is_absolute path",
        "splitpath splitdir catpath rel2abs abs2rel devnull tmpdir case_tolerant");
    if (!module.hasSource()) {
      Perl perl = module.perl();
      ExportVariables lists = new ExportVariables(perl, module.name());
      lists.tags().put(perl.heap(), "ALL", Data.array(perl, lists.all()));
    }
  }

  private static void defineBasename(ModelPackage module) {
    PathFunction.of(UnixPaths::dirname).define(module, "dirname", 0);
    PathFunction.of(UnixPaths::basename).define(module, "basename", 0);
    if (!module.hasSource()) {
      PathFunction fileparse = FilePaths::fileparse;
      fileparse.define(module, "fileparse", 0);
    }
    module.exportsWithoutSource("fileparse fileparse_set_fstype basename dirname", "");
  }

  private static @Nullable List<String> fileparse(Perl perl, List<String> parts) {
    if (parts.size() != 1) {
      return null;
    }
    String folder = UnixPaths.throughLastSlash(parts.get(0));
    String name = parts.get(0).substring(folder.length());
    return perl.want() == Want.LIST
        ? List.of(name, folder.isEmpty() ? "./" : folder, "")
        : List.of(name);
  }

  private static void defineCwd(ModelPackage module) {
    PathFunction current = (perl, parts) -> List.of(absolute(perl, "."));
    PathFunction real =
        (perl, parts) ->
            parts.size() > 1 ? null : List.of(realPath(perl, parts.isEmpty() ? "." : parts.get(0)));
    ModelPackage.words("cwd getcwd fastcwd fastgetcwd")
        .forEach(name -> current.define(module, name, 0));
    ModelPackage.words("abs_path realpath fast_abs_path")
        .forEach(name -> real.define(module, name, 0));
    module.exportsWithoutSource("cwd getcwd fastcwd fastgetcwd", "abs_path realpath fast_abs_path");
  }

  /** Its variables depend on the script, so they are computed when they are read. */
  private static void defineFindBin(ModelPackage module) {
    Map<String, UnaryOperator<String>> parts =
        ImmutableMap.of(
            "Bin", UnixPaths::dirname, "Dir", UnixPaths::dirname, "Script", UnixPaths::basename);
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
}
