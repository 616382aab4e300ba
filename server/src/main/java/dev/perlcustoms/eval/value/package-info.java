/** Perl's data, any part of which may be unknown: values, variables, symbol tables, the heap. */
@NullMarked
package dev.perlcustoms.eval.value;

import org.jspecify.annotations.NullMarked;
