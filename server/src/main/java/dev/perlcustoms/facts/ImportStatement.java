package dev.perlcustoms.facts;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Stmt;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What one {@code use} or {@code no} does.
 *
 * @param packageName the package it stands in
 * @param module the module it names; for {@code use if}, still {@code if}
 * @param moduleFile null if not found, or if the package is defined in a file already loaded
 * @param exporter the framework that served it, such as {@code Exporter}; {@link
 *     ModuleInterface#CUSTOM}; or null if no import method was called
 * @param arguments the strings at the top level of its list
 * @param imports in all packages, and including uncertain ones
 * @param reason why it may install more than its certain imports
 * @param assumption the catalogue entry on which its imports rest, as a module is absent
 */
public record ImportStatement(
    Stmt.Use syntax,
    String packageName,
    String module,
    @Nullable Path moduleFile,
    @Nullable String exporter,
    WordList arguments,
    ImmutableList<Import> imports,
    ImmutableList<String> removed,
    @Nullable String reason,
    ImmutableList<Problem> problems,
    @Nullable Assumption assumption) {

  /** A statement that rests on no catalogue entry. */
  public ImportStatement(
      Stmt.Use syntax,
      String packageName,
      String module,
      @Nullable Path moduleFile,
      @Nullable String exporter,
      WordList arguments,
      ImmutableList<Import> imports,
      ImmutableList<String> removed,
      @Nullable String reason,
      ImmutableList<Problem> problems) {
    this(
        syntax,
        packageName,
        module,
        moduleFile,
        exporter,
        arguments,
        imports,
        removed,
        reason,
        problems,
        null);
  }

  public boolean complete() {
    return reason == null;
  }
}
