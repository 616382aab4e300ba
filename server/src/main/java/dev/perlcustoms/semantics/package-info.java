/** What a name means at a place, for the checker and the editor alike. */
@NullMarked
package dev.perlcustoms.semantics;

import org.jspecify.annotations.NullMarked;
