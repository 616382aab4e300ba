/** Models of the modules that build paths, which {@code use lib} lines rest on. */
@NullMarked
package dev.perlcustoms.exporter.paths;

import org.jspecify.annotations.NullMarked;
