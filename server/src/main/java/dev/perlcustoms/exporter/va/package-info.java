/** Exporter::VA, whose exports depend on the version that a client asks for. */
@NullMarked
package dev.perlcustoms.exporter.va;

import org.jspecify.annotations.NullMarked;
