package dev.perlcustoms.exporter.library;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.LexicalInstaller;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code builtin} package, whose subs depend on perl's version. */
public final class BuiltinPragma {
  /** The functions that each release added. */
  private static final ImmutableMap<String, String> ADDED =
      ImmutableMap.of(
          "5.36.0",
              "true false is_bool weaken unweaken is_weak blessed refaddr reftype created_as_string created_as_number ceil floor indexed trim",
          "5.38.0", "is_tainted export_lexically",
          "5.40.0", "inf nan stringify load_module");

  /** What {@code :5.40} imports: the functions that were no longer experimental by then. */
  private static final String BUNDLE =
      "true false weaken unweaken is_weak blessed refaddr reftype ceil floor is_tainted trim indexed";

  private static final Pattern BUNDLE_NAME = Pattern.compile(":5\\.(\\d{1,3})(?:\\.\\d+)?");

  private BuiltinPragma() {}

  /** Whether {@code use v5.40} imports a function. */
  public static boolean isBundled(String name) {
    return ModelPackage.words(BUNDLE).contains(name);
  }

  static void define(ModelPackage builtin) {
    Perl definer = builtin.perl();
    List<String> names = available(definer);
    builtin.inert(String.join(" ", names));
    if (names.isEmpty()) {
      return;
    }
    Utilities.defineReferenceTests(builtin);
    builtin.function("true", (perl, arguments) -> Values.TRUE).setPrototype(definer.heap(), "");
    builtin.function("false", (perl, arguments) -> Values.FALSE).setPrototype(definer.heap(), "");
    if (names.contains("export_lexically")) {
      builtin.procedure("export_lexically", LexicalInstaller::install);
    }
    if (names.contains("load_module")) {
      builtin.function(
          "load_module",
          (perl, arguments) -> {
            perl.require(Values.at(arguments, 0));
            return Values.at(arguments, 0);
          });
    }
    builtin.procedure("import", BuiltinPragma::importInto);
  }

  private static List<String> available(Perl perl) {
    return ADDED.entrySet().stream()
        .filter(release -> perl.platform().isAtLeast(release.getKey()))
        .flatMap(release -> ModelPackage.words(release.getValue()).stream())
        .toList();
  }

  private static void importInto(Perl perl, List<Value> arguments) {
    List<Problem> problems = new ArrayList<>();
    Data.forEachName(
        perl,
        perl.packageNamed(perl.caller(0)),
        Values.from(arguments, 1),
        word -> {
          Problem problem =
              word.text().startsWith(":") ? checkBundle(perl, word) : checkFunction(perl, word);
          if (problem != null) {
            problems.add(problem);
            return;
          }
          for (String name :
              word.text().startsWith(":") ? ModelPackage.words(BUNDLE) : List.of(word.text())) {
            perl.imports()
                .exportLexically(
                    name, perl.symbols().codeReference("builtin", name), new Origin(name, word));
          }
        });
    Advice.refuseIfAny(perl, problems);
  }

  private static @Nullable Problem checkBundle(Perl perl, Str word) {
    Matcher bundle = BUNDLE_NAME.matcher(word.text());
    // A bundle that is not written comes with `use v5.40`, whose version is judged elsewhere.
    if (!perl.imports().isWritten(word)
        || (bundle.matches() && hasBundle(perl, Integer.parseInt(bundle.group(1))))) {
      return null;
    }
    String why =
        bundle.matches()
            ? "Perl "
                + perl.platform().version()
                + " has no bundle "
                + word.text()
                + " of builtin functions. List their names."
            : "builtin has no tags, only bundles such as :5.40. List the functions' names.";
    return perl.imports().error(Problem.Kind.UNKNOWN_TAG, word, word.text(), why, List.of());
  }

  /** A development release already has the bundle of the release that it leads to. */
  private static boolean hasBundle(Perl perl, int release) {
    return release >= 39 && perl.platform().isAtLeast("5." + Math.max(39, release - 1) + ".0");
  }

  private static @Nullable Problem checkFunction(Perl perl, Str word) {
    List<String> names = available(perl);
    List<String> near = Spelling.nearest(word.text(), names);
    // A perl that is newer than the releases we know may have more.
    if (names.contains(word.text()) || (near.isEmpty() && perl.platform().isAtLeast("5.43.0"))) {
      return null;
    }
    for (Map.Entry<String, String> release : ADDED.entrySet()) {
      if (ModelPackage.words(release.getValue()).contains(word.text())) {
        return perl.imports()
            .error(
                Problem.Kind.UNKNOWN_EXPORT,
                word,
                word.text(),
                "builtin::"
                    + word.text()
                    + " needs perl "
                    + release.getKey()
                    + ", and this is "
                    + perl.platform().version()
                    + ".",
                List.of());
      }
    }
    return perl.imports()
        .error(
            Problem.Kind.UNKNOWN_EXPORT,
            word,
            word.text(),
            "\"" + word.text() + "\" is not a builtin function." + Advice.didYouMean(near),
            near);
  }
}
