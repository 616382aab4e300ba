package dev.perlcustoms.semantics;

import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.project.WordFilter;
import dev.perlcustoms.source.SourceFile;

/** A file without a {@code package} line is compiled in the package of whoever loads it. */
public final class Inclusion {
  private Inclusion() {}

  /** Whether {@code library} is such a file, and {@code loader} names it. */
  public static boolean isLikely(SourceFile loader, SourceFile library) {
    String fileName = String.valueOf(library.path().getFileName());
    int dot = fileName.lastIndexOf('.');
    if (dot <= 0) {
      return false;
    }
    String stem = fileName.substring(0, dot);
    boolean named =
        WordFilter.holds(loader, stem.substring(WordFilter.WORD.negate().lastIndexIn(stem) + 1))
            && (fileName.endsWith(".pm") || loader.text().contains(fileName));
    return named && !startsWithPackage(library);
  }

  public static boolean startsWithPackage(SourceFile file) {
    return file.tree().root().statements().stream()
        .dropWhile(
            statement -> statement instanceof Stmt.Use || statement instanceof Stmt.UseVersion)
        .limit(1)
        .anyMatch(
            first ->
                first instanceof Stmt.PackageDeclaration declared
                    && !declared.name().text().equals("main"));
  }
}
