/** One class for each rule, with its help and its fixes. */
@NullMarked
package dev.perlcustoms.lint.rules;

import org.jspecify.annotations.NullMarked;
