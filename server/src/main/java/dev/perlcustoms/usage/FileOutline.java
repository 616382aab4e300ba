package dev.perlcustoms.usage;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;

/**
 * What a file declares and loads, read from its tokens alone. It is small, cheap, and the same
 * after most edits, so a whole project's can be kept and compared.
 *
 * @param packages those it declares
 * @param parents for each package, the classes and roles that it names as its own
 * @param startsInMain whether it has code before any package line, other than pragmas; perl may
 *     compile that in the package of whoever loads the file
 */
public record FileOutline(
    ImmutableSet<String> packages,
    ImmutableSetMultimap<String, String> parents,
    ImmutableSet<Load> loads,
    boolean startsInMain,
    boolean hasShebang) {
  private static final FileMemo<FileOutline> KNOWN =
      new FileMemo<>(file -> new OutlineScanner(file.tree()).scan());

  /**
   * A {@code use}, {@code require} or {@code do}, or a call of a loader.
   *
   * @param name of the module, or the path of the file
   */
  public record Load(KnownText name, boolean isFile, When when) {}

  /** When something is loaded. */
  public enum When {
    /** By {@code use}, so the file does not compile without it. */
    COMPILED,
    /** By the file's top level, perhaps under a condition. */
    LOADED,
    /** By a sub, which may never be called. */
    CALLED
  }

  public static FileOutline of(SourceFile file) {
    return KNOWN.of(file);
  }
}
