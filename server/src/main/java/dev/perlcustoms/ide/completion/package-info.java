/** What to offer at the cursor, and in which order. */
@NullMarked
package dev.perlcustoms.ide.completion;

import org.jspecify.annotations.NullMarked;
