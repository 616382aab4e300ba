/** Moves a module to another exporter, and proves by evaluation that its users get the same. */
@NullMarked
package dev.perlcustoms.evolve.convert;

import org.jspecify.annotations.NullMarked;
