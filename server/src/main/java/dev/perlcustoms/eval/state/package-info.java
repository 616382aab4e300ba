/** Where an evaluation stands: its scope, call stack, open branches and what it has recorded. */
@NullMarked
package dev.perlcustoms.eval.state;

import org.jspecify.annotations.NullMarked;
