package dev.perlcustoms.semantics.search;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.semantics.SemanticFile;
import java.nio.file.Path;
import java.util.List;

/** Code that we cannot read, but that may run in the package of an import. */
final class ForeignCode {
  private ForeignCode() {}

  static boolean mayUse(SemanticFile file, Symbol imported) {
    return !owns(file, imported.packageName());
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
