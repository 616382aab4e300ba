package dev.perlcustoms.facts;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;

/**
 * All that evaluating one file found.
 *
 * @param packages those it declares, in order
 * @param statements each {@code use} and {@code no} of a module, in order, at any depth
 * @param problems those that belong to no such statement
 * @param searchPath where modules are looked for, as of the end of the file
 */
public record FileAnalysis(
    SourceFile file,
    ImmutableList<String> packages,
    ImmutableList<ImportStatement> statements,
    ImmutableList<Problem> problems,
    ImmutableList<Path> searchPath,
    SymbolTable symbols) {}
