/** Turns an evaluated unit into facts. */
@NullMarked
package dev.perlcustoms.eval.inspect;

import org.jspecify.annotations.NullMarked;
