/** Compiles files, does {@code require}, and shares evaluated modules as frozen units. */
@NullMarked
package dev.perlcustoms.eval.load;

import org.jspecify.annotations.NullMarked;
