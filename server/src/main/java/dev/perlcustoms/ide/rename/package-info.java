/** Renaming subs, variables and modules, and the reasons to refuse. */
@NullMarked
package dev.perlcustoms.ide.rename;

import org.jspecify.annotations.NullMarked;
