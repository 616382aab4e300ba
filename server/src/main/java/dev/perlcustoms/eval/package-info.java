/**
 * Evaluates the part of a Perl file that decides what it imports and exports, and knows when it
 * does not know. It reaches the outside world only through a {@link
 * dev.perlcustoms.eval.load.Host}.
 */
@NullMarked
package dev.perlcustoms.eval;

import org.jspecify.annotations.NullMarked;
