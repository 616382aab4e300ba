package dev.perlcustoms.semantics.search;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Code that we cannot read, but that may run in the package of an import. */
final class ForeignCode {
  /** How template engines are told which package to compile into. */
  private static final Pattern TEMPLATE_HOST =
      Pattern.compile("\\b(in_package|PACKAGE|namespace)\\s*(=>|\\()");

  private static final FileMemo<Boolean> NAMES_A_HOST =
      new FileMemo<>(
          file ->
              Stream.of("in_package", "PACKAGE", "namespace")
                      .anyMatch(word -> Vocabulary.holds(file, word))
                  && TEMPLATE_HOST.matcher(file.text()).find());

  private ForeignCode() {}

  static boolean mayUse(SemanticFile file, Symbol imported) {
    String owner = imported.packageName();
    if (!owns(file, owner)) {
      return true;
    }
    String word = SymbolName.of(imported.name()).identifier();
    List<SourceFile> templates = file.project().templatesMentioning(word).toList();
    return !templates.isEmpty()
        && (mayHostTemplates(file, owner)
            || templates.stream().anyMatch(template -> mayReach(template, word, owner)));
  }

  /** Whether templates may be compiled into a package. */
  private static boolean mayHostTemplates(SemanticFile file, String owner) {
    return NAMES_A_HOST.of(file.source())
        || (!owner.equals("main") && file.othersMentioning(owner).anyMatch(NAMES_A_HOST::of));
  }

  /** It names the package, or calls a method of that name. */
  private static boolean mayReach(SourceFile template, String word, String owner) {
    return !owner.equals("main")
        && (Vocabulary.holds(template, owner) || Vocabulary.mayCall(template, word));
  }

  /** A module has no say over a package outside its namespace, such as HTML::Mason::Commands. */
  private static boolean owns(SemanticFile file, String packageName) {
    Path path = file.source().path();
    if (packageName.equals("main") || ModuleName.of(packageName).libraryOf(path).isPresent()) {
      return true;
    } else if (file.project()
        .snapshot()
        .locate(packageName, file.analysis().searchPath())
        .isPresent()) {
      return false;
    }
    List<String> packages = file.analysis().packages();
    return path.toString().endsWith(".pm")
        ? packages.size() == 1 || Namespaces.above(packageName).anyMatch(packages::contains)
        : file.useStatements().stream()
            .noneMatch(use -> packageName.startsWith(use.module() + "::"));
  }
}
