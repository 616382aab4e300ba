/** The editor's refactorings of a module's interface. */
@NullMarked
package dev.perlcustoms.evolve.refactor;

import org.jspecify.annotations.NullMarked;
