package dev.perlcustoms.facts;

import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Where a sub or variable comes from, through all aliases and re-exports.
 *
 * @param packageName with {@code name}, what it was first called: its identity across files
 * @param span its name where it is defined; {@code sub} if anonymous; for XS, its POD heading or
 *     its place in an export list
 * @param syntax null for a variable, and for a sub with no body in Perl
 */
public record Definition(
    String packageName, String name, @Nullable Span span, @Nullable Subroutine syntax) {}
