/** What every command works with: its terminal, its shared options and its threads. */
@NullMarked
package dev.perlcustoms.cli.common;

import org.jspecify.annotations.NullMarked;
