/** Sub::Exporter, and the frameworks that build on it. */
@NullMarked
package dev.perlcustoms.exporter.subexporter;

import org.jspecify.annotations.NullMarked;
