/** What the models share. */
@NullMarked
package dev.perlcustoms.exporter.support;

import org.jspecify.annotations.NullMarked;
