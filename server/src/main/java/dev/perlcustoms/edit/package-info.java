/** Small changes to Perl text that leave its comments, quoting and layout alone. */
@NullMarked
package dev.perlcustoms.edit;

import org.jspecify.annotations.NullMarked;
