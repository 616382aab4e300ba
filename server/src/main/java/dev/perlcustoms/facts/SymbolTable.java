package dev.perlcustoms.facts;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Optional;

/** Every package as it stands once a file, and all that it requires, has been loaded. */
public interface SymbolTable {
  /** A sub, or a package variable that was declared, assigned or imported. */
  Optional<Symbol> symbol(String packageName, String name);

  /** The sub that a method call finds, through inheritance. */
  Optional<Symbol> method(String className, String name);

  /** The subs of a package, by name. */
  ImmutableList<Symbol> subs(String packageName);

  /** The names of {@link #subs}, which are quicker to list. */
  default List<String> subNames(String packageName) {
    return Lists.transform(subs(packageName), Symbol::name);
  }

  /** Why a package may have subs that we do not see: XS, AUTOLOAD, code we cannot follow. */
  Optional<String> whyOpen(String packageName);

  /** {@link #whyOpen} in full: each reason, with its kind and the names that it can reach. */
  default ImmutableList<Opening> openings(String packageName) {
    return whyOpen(packageName)
        .map(
            reason ->
                ImmutableList.of(
                    new Opening(Opening.Kind.UNFOLLOWED_CODE, null, reason, Opening.Reach.ANY)))
        .orElse(ImmutableList.of());
  }

  /**
   * A class and its ancestors in the order in which methods are looked for, depth first or C3,
   * without UNIVERSAL. With a reason, it may have more ancestors.
   */
  default WordList methodOrder(String className) {
    return new WordList(
        lineage(className).stream().map(name -> new Word(name, null)).collect(toImmutableList()),
        null);
  }

  /** The keys of {@code %INC}. With a reason, more files may have been loaded. */
  default WordList loadedFiles() {
    return new WordList(ImmutableList.of(), "it is not known which files are loaded");
  }

  /** The name in the first {@code package} statement of a package. */
  Optional<Span> declaration(String packageName);

  /** A package's array, such as {@code EXPORT_OK} or {@code ISA}. */
  WordList array(String packageName, String name);

  /** A package's hash of arrays, such as {@code EXPORT_TAGS}. */
  ImmutableMap<Word, WordList> lists(String packageName, String name);

  /** What a package offers to a {@code use} line. */
  ModuleInterface interfaceOf(String packageName);

  /** A class, and the classes that it is known to descend from. */
  ImmutableSet<String> lineage(String className);

  /**
   * What a package is taken for, if its module is absent and was loaded from the catalogue. It then
   * has no declaration, its subs have no places, and its variables are unknown.
   */
  default Optional<Assumption> assumption(String packageName) {
    return Optional.empty();
  }

  /**
   * All that was loaded from the catalogue. Each may load modules and packages that we do not see.
   */
  default ImmutableList<Assumption> assumptions() {
    return ImmutableList.of();
  }
}
