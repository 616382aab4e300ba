/** Runs rules over files, for the command line and the editor alike. */
@NullMarked
package dev.perlcustoms.lint;

import org.jspecify.annotations.NullMarked;
