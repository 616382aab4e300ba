/**
 * What analysis found out, as immutable values. A name is bare for a sub and otherwise starts with
 * its sigil. A {@code reason} is null when all is known, and otherwise ends the sentence "Unknown,
 * because ...".
 */
@NullMarked
package dev.perlcustoms.facts;

import org.jspecify.annotations.NullMarked;
