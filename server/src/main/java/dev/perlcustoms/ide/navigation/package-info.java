/** From a name to its definition and its uses, and the outline of a file. */
@NullMarked
package dev.perlcustoms.ide.navigation;

import org.jspecify.annotations.NullMarked;
