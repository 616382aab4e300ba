/** Decoding, positions and spans. */
@NullMarked
package dev.perlcustoms.source;

import org.jspecify.annotations.NullMarked;
