package dev.perlcustoms.semantics.search;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.WordFilter;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Code that we cannot read, but that may run in the package of an import. */
final class ForeignCode {
  /** How template engines are told which package to compile into. */
  private static final Pattern TEMPLATE_HOST =
      Pattern.compile("\\b(in_package|PACKAGE|namespace)\\s*(=>|\\()");

  private ForeignCode() {}

  static boolean mayUse(SemanticFile file, Symbol imported) {
    String owner = imported.packageName();
    String word = SymbolName.of(imported.name()).identifier();
    return !owns(file, owner)
        || file.project()
            .templatesMentioning(word)
            .anyMatch(template -> mayReach(template, word, owner, file));
  }

  /**
   * It names the package or calls a method of that name; or it may be compiled into the package.
   */
  private static boolean mayReach(
      SourceFile template, String word, String owner, SemanticFile file) {
    boolean compiledInto =
        Stream.concat(
                Stream.of(file.source()),
                owner.equals("main") ? Stream.empty() : file.othersMentioning(owner))
            .anyMatch(source -> TEMPLATE_HOST.matcher(source.text()).find());
    return Words.placesOf(word, template.text()).findAny().isPresent()
        && (compiledInto
            || (!owner.equals("main")
                && (WordFilter.holds(template, owner) || WordFilter.mayCall(template, word))));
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
