/** Sub::Exporter and its companions. */
@NullMarked
package dev.perlcustoms.exporter.subexporter;

import org.jspecify.annotations.NullMarked;
