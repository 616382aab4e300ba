/** The {@code check} command: its options, and the stages of a run. */
@NullMarked
package dev.perlcustoms.cli.check;

import org.jspecify.annotations.NullMarked;
