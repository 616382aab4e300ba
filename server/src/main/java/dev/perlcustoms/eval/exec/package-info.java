/** The tree walker: runs statements and evaluates expressions. */
@NullMarked
package dev.perlcustoms.eval.exec;

import org.jspecify.annotations.NullMarked;
