/** Makes the class archive with which Java starts the program faster. */
@NullMarked
package dev.perlcustoms.cli.startup;

import org.jspecify.annotations.NullMarked;
