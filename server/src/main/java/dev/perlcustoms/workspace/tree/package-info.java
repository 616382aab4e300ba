/** Walks the folders of a checkout, and knows which of its files git ignores. */
@NullMarked
package dev.perlcustoms.workspace.tree;

import org.jspecify.annotations.NullMarked;
