/** Exporter, and the frameworks that read the same three variables. */
@NullMarked
package dev.perlcustoms.exporter.classic;

import org.jspecify.annotations.NullMarked;
