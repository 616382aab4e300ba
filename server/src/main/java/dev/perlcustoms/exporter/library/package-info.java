/**
 * The subs of perl and of common libraries that export lists and search paths are computed with.
 */
@NullMarked
package dev.perlcustoms.exporter.library;

import org.jspecify.annotations.NullMarked;
