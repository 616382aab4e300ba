/** Changes that a user may ask for where nothing is wrong. */
@NullMarked
package dev.perlcustoms.ide.action;

import org.jspecify.annotations.NullMarked;
