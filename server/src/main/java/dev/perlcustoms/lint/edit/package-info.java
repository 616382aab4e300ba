/** Small changes to Perl text that leave its comments, quoting and layout alone. */
@NullMarked
package dev.perlcustoms.lint.edit;

import org.jspecify.annotations.NullMarked;
