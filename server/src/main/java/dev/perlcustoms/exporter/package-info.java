/** Models of the frameworks that modules export with, and of the pragmas and helpers they need. */
@NullMarked
package dev.perlcustoms.exporter;

import org.jspecify.annotations.NullMarked;
