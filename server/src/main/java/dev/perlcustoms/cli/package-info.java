/** The command line. */
@NullMarked
package dev.perlcustoms.cli;

import org.jspecify.annotations.NullMarked;
