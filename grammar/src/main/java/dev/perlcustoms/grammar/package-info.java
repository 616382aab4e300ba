/** The syntax of Perl 5: tokens and trees. Knows nothing of imports. */
@NullMarked
package dev.perlcustoms.grammar;

import org.jspecify.annotations.NullMarked;
