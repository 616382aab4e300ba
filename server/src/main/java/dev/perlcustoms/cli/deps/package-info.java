/** The {@code deps} command and its reports. */
@NullMarked
package dev.perlcustoms.cli.deps;

import org.jspecify.annotations.NullMarked;
