/** All that a model may see of the evaluator, and all that the evaluator sees of a model. */
@NullMarked
package dev.perlcustoms.eval.spi;

import org.jspecify.annotations.NullMarked;
