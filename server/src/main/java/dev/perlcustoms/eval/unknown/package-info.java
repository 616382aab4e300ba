/** Accounts for code that cannot be evaluated, by forgetting what that code can reach. */
@NullMarked
package dev.perlcustoms.eval.unknown;

import org.jspecify.annotations.NullMarked;
