/** The findings that a project has accepted for now, so that only new ones are shown. */
@NullMarked
package dev.perlcustoms.lint.baseline;

import org.jspecify.annotations.NullMarked;
