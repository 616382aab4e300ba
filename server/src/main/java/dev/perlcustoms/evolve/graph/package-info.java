/** Which file imports what from which module. */
@NullMarked
package dev.perlcustoms.evolve.graph;

import org.jspecify.annotations.NullMarked;
