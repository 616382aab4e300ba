/** Compares the interfaces of two releases, and finds the use lines that the change breaks. */
@NullMarked
package dev.perlcustoms.evolve.diff;

import org.jspecify.annotations.NullMarked;
