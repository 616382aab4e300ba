package dev.perlcustoms.facts;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.source.Span;
import java.util.Optional;

/** Every package as it stands once a file, and all that it requires, has been loaded. */
public interface SymbolTable {
  /** A sub, or a package variable that was declared, assigned or imported. */
  Optional<Symbol> symbol(String packageName, String name);

  /** The sub that a method call finds, through inheritance. */
  Optional<Symbol> method(String className, String name);

  /** The subs of a package, by name. */
  ImmutableList<Symbol> subs(String packageName);

  /** Why a package may have subs that we do not see: XS, AUTOLOAD, code we cannot follow. */
  Optional<String> whyOpen(String packageName);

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
}
