/** Every word of a file that refers to something, with what it refers to. */
@NullMarked
package dev.perlcustoms.semantics.mention;

import org.jspecify.annotations.NullMarked;
