/**
 * Makes the class archive with which Java starts the program in half the time. Run by the build.
 */
@NullMarked
package dev.perlcustoms.cli.startup;

import org.jspecify.annotations.NullMarked;
