/** Pragmas. */
@NullMarked
package dev.perlcustoms.exporter.pragma;

import org.jspecify.annotations.NullMarked;
