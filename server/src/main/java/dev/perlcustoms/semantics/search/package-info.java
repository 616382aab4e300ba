/** Where a thing is used, across the files of a project. */
@NullMarked
package dev.perlcustoms.semantics.search;

import org.jspecify.annotations.NullMarked;
