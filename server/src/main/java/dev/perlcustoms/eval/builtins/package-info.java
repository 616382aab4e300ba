/** Perl's built-in functions. */
@NullMarked
package dev.perlcustoms.eval.builtins;

import org.jspecify.annotations.NullMarked;
