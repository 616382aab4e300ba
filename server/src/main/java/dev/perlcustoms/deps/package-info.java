/** Holds the modules that a project uses against those that it declares. */
@NullMarked
package dev.perlcustoms.deps;

import org.jspecify.annotations.NullMarked;
