/** What is shown beside the code: hovers, signature help and inlay hints. */
@NullMarked
package dev.perlcustoms.ide.hover;

import org.jspecify.annotations.NullMarked;
