/** The folder of the disk cache, and the encoding of its entries. */
@NullMarked
package dev.perlcustoms.workspace.cache;

import org.jspecify.annotations.NullMarked;
