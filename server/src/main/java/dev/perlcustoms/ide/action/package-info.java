/** Quick fixes, and rewrites of {@code use} lines. */
@NullMarked
package dev.perlcustoms.ide.action;

import org.jspecify.annotations.NullMarked;
