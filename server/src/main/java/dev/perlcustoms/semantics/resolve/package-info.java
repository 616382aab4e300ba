/** The one resolver: what a function, a variable, a class or a method is at a place. */
@NullMarked
package dev.perlcustoms.semantics.resolve;

import org.jspecify.annotations.NullMarked;
