/** Exporter::Tiny, and Type::Library, which builds on it. */
@NullMarked
package dev.perlcustoms.exporter.tiny;

import org.jspecify.annotations.NullMarked;
