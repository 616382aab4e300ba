package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Path::Tiny and Mojo::File, as far as building a path goes. Either is a blessed scalar here. */
public final class PathObjects {
  private static final String CLASS = "<path>";

  private PathObjects() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put(
        "Path::Tiny",
        Model.patch(
            module -> {
              define(module);
              module.function("cwd", (perl, arguments) -> path(perl, List.of()));
              module.exportsWithoutSource("path", "cwd");
            }));
    models.put(
        "Mojo::File",
        Model.patch(
            module -> {
              define(module);
              module.function(
                  "curfile",
                  (perl, arguments) ->
                      path(
                          perl,
                          List.of(
                              Values.str(
                                  perl.modules()
                                      .realPath(perl.callSite().file().path().toString())))));
              module.exportsWithoutSource("", "path curfile");
            }));
  }

  private static void define(ModelPackage module) {
    module.function("path", PathObjects::path);
    module.function("new", (perl, arguments) -> path(perl, Values.from(arguments, 1)));
    ModelPackage methods = module.sibling(CLASS);
    methods.inert("((");
    ModelPackage.words("(\"\" stringify to_string canonpath")
        .forEach(name -> methods.function(name, (perl, arguments) -> held(perl, arguments)));
    ModelPackage.words("absolute to_abs")
        .forEach(
            name ->
                methods.function(
                    name,
                    (perl, arguments) ->
                        arguments.size() == 1
                            ? arguments.get(0)
                            : new Unknown("it depends on a path's base")));
    methods.function("child", PathObjects::path);
    methods.function(
        "realpath", (perl, arguments) -> changed(perl, arguments, perl.modules()::realPath));
    methods.function(
        "basename", (perl, arguments) -> perl.plain(changed(perl, arguments, FilePaths::basename)));
    methods.function("dirname", (perl, arguments) -> changed(perl, arguments, PathObjects::parent));
    methods.function(
        "sibling",
        (perl, arguments) ->
            path(
                perl,
                Values.prepend(
                    changed(perl, arguments, PathObjects::parent), Values.from(arguments, 1))));
    methods.function(
        "parent",
        (perl, arguments) -> {
          int levels =
              arguments.size() > 1 ? Math.min(100, Data.integer(perl, arguments.get(1))) : 1;
          return changed(
              perl,
              arguments,
              path ->
                  Stream.iterate(path, PathObjects::parent)
                      .skip(Math.max(1, levels))
                      .findFirst()
                      .orElseThrow());
        });
    module.perl().symbols().open(CLASS, "it depends on the file system");
  }

  private static String parent(String path) {
    return path.equals(".") || FilePaths.basename(path).equals("..")
        ? path + "/.."
        : FilePaths.dirname(path);
  }

  private static Value held(Perl perl, List<Value> arguments) {
    ScalarVar self = Values.target(Values.at(arguments, 0), ScalarVar.class);
    return self == null ? Values.vague(Values.at(arguments, 0)) : self.get(perl.heap());
  }

  private static Value changed(Perl perl, List<Value> arguments, UnaryOperator<String> change) {
    Value path = held(perl, arguments);
    return path instanceof Str known
        ? path(perl, List.of(Values.str(change.apply(known.text()))))
        : Values.vague(path);
  }

  private static Value path(Perl perl, List<Value> parts) {
    List<Value> given = parts.stream().map(perl::plain).toList();
    Value unknown = Values.firstUnknown(given);
    if (unknown != null) {
      return Unknown.truthy(Values.reason(unknown));
    }
    String joined =
        parts.isEmpty()
            ? "."
            : FilePaths.join(given.stream().map(part -> Data.text(perl, part)).toList());
    return perl.heap().bless(new ScalarVar(perl.heap(), Values.str(joined)), CLASS);
  }
}
