/** Infers the library folders of a repository, and orders them for each of its files. */
@NullMarked
package dev.perlcustoms.workspace.layout;

import org.jspecify.annotations.NullMarked;
