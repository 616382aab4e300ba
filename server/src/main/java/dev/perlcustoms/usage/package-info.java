/** Where a file uses subs and package variables, going by its syntax alone. */
@NullMarked
package dev.perlcustoms.usage;

import org.jspecify.annotations.NullMarked;
