package dev.perlcustoms.usage;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import java.util.Comparator;
import java.util.Optional;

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
  /** The keywords that give a class its parents and roles. */
  public static final ImmutableList<String> COMPOSING = ImmutableList.of("extends", "with");

  private static final FileMemo<FileOutline> KNOWN =
      new FileMemo<>(file -> new OutlineScanner(file.tree()).scan());
  private static final FileMemo<Optional<String>> MODULE =
      new FileMemo<>(
          file ->
              of(file).packages().stream()
                  .filter(name -> ModuleName.of(name).libraryOf(file.path()).isPresent())
                  .max(Comparator.comparingInt(String::length)));

  /**
   * A {@code use}, {@code require} or {@code do}, or a call of a loader.
   *
   * @param name of the module, or the path of the file
   */
  public record Load(KnownText name, boolean isFile, When when) {
    public boolean mayBeOf(String module) {
      return !isFile && name.mayBe(module);
    }
  }

  /** When something is loaded. */
  public enum When {
    /** By {@code use}, so the file does not compile without it. */
    COMPILED,
    /** By the file's top level, perhaps under a condition. */
    LOADED,
    /** By a sub, which may never be called. */
    CALLED
  }

  /** The longest of a file's packages that its path spells. */
  public static Optional<String> moduleOf(SourceFile file) {
    return MODULE.of(file);
  }

  /** Whether it loads a module of just this name. */
  public boolean namesModule(String module) {
    return loads.stream().anyMatch(load -> load.name().isComplete() && load.mayBeOf(module));
  }

  /** Whether it loads a module whose name is this one, or is computed and may be. */
  public boolean mayLoad(String module) {
    return loads.stream().anyMatch(load -> load.mayBeOf(module));
  }

  public static FileOutline of(SourceFile file) {
    return KNOWN.of(file);
  }
}
