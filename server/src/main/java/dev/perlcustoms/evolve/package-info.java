/** Changing a module's interface without breaking its users. */
@NullMarked
package dev.perlcustoms.evolve;

import org.jspecify.annotations.NullMarked;
