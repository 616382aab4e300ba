/** Object systems, and the exporters that are built on them. */
@NullMarked
package dev.perlcustoms.exporter.objects;

import org.jspecify.annotations.NullMarked;
