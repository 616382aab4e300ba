/** The findings that an editor shows. */
@NullMarked
package dev.perlcustoms.ide.diagnostics;

import org.jspecify.annotations.NullMarked;
