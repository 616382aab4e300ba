/** What the evaluator is told of the world outside. */
@NullMarked
package dev.perlcustoms.eval.host;

import org.jspecify.annotations.NullMarked;
