/** What is known of CPAN and core modules without their source: the catalogue that we ship. */
@NullMarked
package dev.perlcustoms.workspace.catalogue;

import org.jspecify.annotations.NullMarked;
