package dev.perlcustoms.exporter.pragma;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.paths.FilePaths;
import dev.perlcustoms.exporter.paths.UnixPaths;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.StandIn;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pragmas that load other modules, or say where to look for them. */
public final class LoadingPragmas {
  private LoadingPragmas() {}

  public static void register(ImmutableMap.Builder<String, Model> models) {
    models.put("parent", module -> module.procedure("import", LoadingPragmas::parent));
    models.put("base", module -> module.procedure("import", LoadingPragmas::base));
    models.put(
        "if",
        module -> {
          module.procedure("import", (perl, arguments) -> conditionally(perl, "import", arguments));
          module.procedure(
              "unimport", (perl, arguments) -> conditionally(perl, "unimport", arguments));
        });
    models.put(
        "lib",
        module -> {
          module.procedure(
              "import", (perl, arguments) -> addFolders(perl, Values.from(arguments, 1)));
          module.procedure(
              "unimport",
              (perl, arguments) -> {
                Set<String> gone = arguments.stream().map(perl::text).collect(Collectors.toSet());
                includePath(perl)
                    .edit(perl.heap())
                    .removeIf(folder -> folder instanceof Str path && gone.contains(path.text()));
              });
        });
    models.put(
        "lib::relative",
        module ->
            module.procedure(
                "import",
                (perl, arguments) -> {
                  String folder = UnixPaths.dirname(FilePaths.callingFile(perl));
                  addFolders(
                      perl,
                      Values.from(arguments, 1).stream()
                          .map(
                              given ->
                                  perl.plain(given) instanceof Str path
                                          && !path.text().startsWith("/")
                                      ? Values.str(folder + "/" + path.text())
                                      : given)
                          .toList());
                }));
    models.put("aliased", StandIn.of(module -> module.procedure("import", LoadingPragmas::alias)));
    models.put(
        "Import::Into",
        module -> {
          module
              .sibling("import")
              .procedure("into", (perl, arguments) -> importInto(perl, "import", arguments));
          module
              .sibling("unimport")
              .procedure("out_of", (perl, arguments) -> importInto(perl, "unimport", arguments));
        });
  }

  private static void parent(Perl perl, List<Value> arguments) {
    boolean loading = !Values.is(Values.at(arguments, 1), "-norequire");
    List<Value> parents = Values.from(arguments, loading ? 1 : 2);
    inherit(perl, parents);
    if (loading) {
      perl.gathering(parents.stream().<Runnable>map(parent -> () -> perl.require(parent)).toList());
    }
  }

  /** Unlike {@code parent}, it is content with a package that is there without a file. */
  private static void base(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    for (Value parent : Values.from(arguments, 1)) {
      if (!(parent instanceof Str name)
          || Values.truth(perl.inheritance().isa(into, name.text())) != Truth.YES) {
        boolean present =
            parent instanceof Str name
                && !perl.symbols().view(name.text()).pairs(perl.heap()).isEmpty()
                && !perl.modules().isInstalled(name.text());
        inherit(perl, List.of(parent));
        if (!present) {
          perl.require(parent);
        }
      }
    }
  }

  /** Uses a class, and imports a constant that gives its name. */
  private static void alias(Perl perl, List<Value> arguments) {
    String into = perl.packageNamed(perl.caller(0));
    if (!(Values.at(arguments, 1) instanceof Str className)) {
      perl.symbols().open(into, "aliased is not installed");
      return;
    }
    String text = className.text();
    Value lastPart = Values.piece(className, text, text.lastIndexOf(':') + 1, text.length());
    Data.forEachName(
        perl,
        into,
        List.of(Data.firstDefined(Values.at(arguments, 2), lastPart)),
        name -> {
          Sub constant =
              new Sub(
                  perl.heap(),
                  into,
                  name.text(),
                  name.span(),
                  null,
                  Native.function((client, none) -> className));
          constant.setPrototype(perl.heap(), "");
          perl.imports()
              .export(into, name.text(), constant.ref(), new Origin(name.text(), Values.UNDEF));
        });
    perl.require(className);
    perl.callFrom(into, className, "import", Values.from(arguments, 3));
  }

  private static void inherit(Perl perl, List<Value> parents) {
    perl.symbols()
        .glob(perl.packageNamed(perl.caller(0)), "ISA")
        .array(perl.heap())
        .push(perl.heap(), parents);
  }

  private static void conditionally(Perl perl, String verb, List<Value> arguments) {
    // In list context an unknown condition is a gap, but it must be one value for perl too.
    Value condition = Values.at(arguments, 1);
    List<Value> rest = arguments.subList(Math.min(2, arguments.size()), arguments.size());
    perl.choose(
        condition,
        () -> {
          Value module = Values.at(rest, 0);
          perl.require(module);
          Value method = perl.inheritance().method(perl.packageNamed(module), verb);
          return method instanceof Undef ? List.of() : perl.delegate(method, rest);
        },
        List::of);
  }

  private static ArrayVar includePath(Perl perl) {
    return perl.symbols().special("INC").array(perl.heap());
  }

  private static void addFolders(Perl perl, List<Value> folders) {
    String architecture = perl.platform().architecture();
    String version = perl.platform().version();
    List<Value> added = new ArrayList<>();
    for (Value given : folders) {
      Value folder = Data.isCode(given) ? given : perl.plain(given);
      if (folder instanceof Str path && architecture != null) {
        Stream.of(version + "/" + architecture, version, architecture)
            .map(inner -> path.text() + "/" + inner)
            .filter(
                inner ->
                    perl.modules()
                        .exists(
                            inner.equals(path.text() + "/" + architecture)
                                ? inner + "/auto"
                                : inner))
            .forEach(inner -> added.add(Values.str(inner)));
      }
      added.add(folder);
    }
    includePath(perl).edit(perl.heap()).addAll(0, added);
  }

  private static void importInto(Perl perl, String verb, List<Value> arguments) {
    Value module = Values.at(arguments, 0);
    Value target = Values.at(arguments, 1);
    Value named =
        Data.isHash(target)
            ? Data.firstDefined(Data.get(perl, target, "package"), Data.get(perl, target, "level"))
            : target;
    String into =
        perl.packageNamed(
            Data.text(perl, named).matches("\\d+")
                ? perl.caller(Data.integer(perl, named))
                : named);
    perl.require(module);
    if (Data.isHash(target) && !(Data.get(perl, target, "version") instanceof Undef)) {
      perl.callMethod(module, "VERSION", List.of(Data.get(perl, target, "version")), Want.VOID);
    }
    perl.callFrom(into, module, verb, Values.from(arguments, 2));
  }
}
