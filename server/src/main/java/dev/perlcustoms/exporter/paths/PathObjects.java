package dev.perlcustoms.exporter.paths;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Path::Tiny and Mojo::File, as far as building a path goes. A path is a blessed scalar here, of a
 * class of our own whose other methods are unknown.
 */
public final class PathObjects {
  private static final int MOST_LEVELS = 100;

  private final String className;

  /** Makes one path of the parts that {@code path()} is given. */
  private final PathFunction joiner;

  private PathObjects(String className, PathFunction joiner) {
    this.className = className;
    this.joiner = joiner;
  }

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Path::Tiny",
        Model.patch(new PathObjects("<tiny path>", PathObjects::joinTiny)::defineTiny));
    models.put(
        "Mojo::File",
        Model.patch(new PathObjects("<mojo file>", PathObjects::joinMojo)::defineMojo));
  }

  /** It dies of an empty part, and expands a tilde. */
  private static @Nullable List<String> joinTiny(Perl perl, List<String> parts) {
    return parts.isEmpty() || parts.contains("") || parts.get(0).startsWith("~")
        ? null
        : List.of(UnixPaths.catdir(parts));
  }

  private static List<String> joinMojo(Perl perl, List<String> parts) {
    return parts.size() == 1
        ? parts
        : List.of(parts.isEmpty() ? FilePaths.absolute(perl, ".") : UnixPaths.catfile(parts));
  }

  private void defineTiny(ModelPackage module) {
    ModelPackage methods = defineShared(module, "stringify canonpath", "absolute");
    module.function(
        "cwd", (perl, arguments) -> path(perl, List.of(Values.str(FilePaths.absolute(perl, ".")))));
    PathFunction.of(path -> UnixPaths.splitpath(path).get(2)).define(methods, "basename", 0);
    derive(methods, "parent", PathObjects::parent);
    defineSibling(methods, "parent");
    module.exportsWithoutSource("path", "cwd");
  }

  private void defineMojo(ModelPackage module) {
    ModelPackage methods = defineShared(module, "to_string", "to_abs");
    module.function(
        "curfile",
        (perl, arguments) -> path(perl, List.of(Values.str(FilePaths.callingFile(perl)))));
    PathFunction.of(UnixPaths::basename).define(methods, "basename", 0);
    derive(methods, "dirname", PathFunction.of(UnixPaths::dirname));
    defineSibling(methods, "dirname");
    module.exportsWithoutSource("", "path curfile");
  }

  private ModelPackage defineShared(ModelPackage module, String stringifiers, String absolutizer) {
    module.function("path", this::path);
    module.function("new", (perl, arguments) -> path(perl, Values.from(arguments, 1)));
    ModelPackage methods = module.sibling(className);
    methods.inert("(( isa DOES");
    ModelPackage.words("(\"\" " + stringifiers)
        .forEach(name -> methods.function(name, PathObjects::held));
    methods.function("(bool", (perl, arguments) -> Values.TRUE);
    methods.function("child", this::path);
    derive(
        methods,
        absolutizer,
        (perl, parts) ->
            parts.size() == 1
                ? List.of(FilePaths.absolute(perl, UnixPaths.canonpath(parts.get(0))))
                : null);
    derive(
        methods,
        "realpath",
        (perl, parts) ->
            parts.size() == 1 ? List.of(FilePaths.realPath(perl, parts.get(0))) : null);
    module.perl().symbols().open(className, "it depends on the file system");
    return methods;
  }

  /** Defines a method that gives another path. */
  private void derive(ModelPackage methods, String name, PathFunction function) {
    methods.function(name, (perl, arguments) -> path(perl, function.call(perl, name, arguments)));
  }

  private void defineSibling(ModelPackage methods, String up) {
    methods.function(
        "sibling",
        (perl, arguments) -> {
          Value folder =
              Values.last(perl.callMethod(Values.at(arguments, 0), up, List.of(), Want.SCALAR));
          return path(perl, Values.prepend(folder, Values.from(arguments, 1)));
        });
  }

  /** Takes a path, and perhaps a number of levels. */
  private static @Nullable List<String> parent(Perl perl, List<String> arguments) {
    Integer levels = arguments.size() == 1 ? Integer.valueOf(1) : Ints.tryParse(arguments.get(1));
    if (arguments.size() > 2 || levels == null || levels > MOST_LEVELS) {
      return null;
    }
    String path = arguments.get(0);
    for (int level = 0; level < Math.max(1, levels); level++) {
      boolean dots = Set.of(".", "..").contains(UnixPaths.basename(path));
      path = UnixPaths.canonpath(dots ? path + "/.." : UnixPaths.dirname(path));
    }
    return List.of(path);
  }

  private static Value held(Perl perl, List<Value> arguments) {
    ScalarVar self = Values.target(Values.at(arguments, 0), ScalarVar.class);
    return self == null ? Values.vague(Values.at(arguments, 0)) : self.get(perl.heap());
  }

  private Value path(Perl perl, List<Value> parts) {
    Value joined = Values.last(joiner.call(perl, "path", parts));
    perl.imports().guess("it depends on a path object");
    return Values.isKnown(joined)
        ? perl.heap().bless(new ScalarVar(perl.heap(), joined), className)
        : Unknown.truthy(Values.reason(joined));
  }
}
