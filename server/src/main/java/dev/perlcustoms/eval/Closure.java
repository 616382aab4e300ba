package dev.perlcustoms.eval;

import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Subroutine;

/** The body of a sub written in Perl, with the names it can see. */
record Closure(Subroutine syntax, Block block, Scope scope) implements Sub.Body {}
