/**
 * What an editor can ask, in files and offsets, with a sub-package for each feature. Knows nothing
 * of the protocol, and keeps no state but caches: every answer follows from one {@link Codebase}.
 */
@NullMarked
package dev.perlcustoms.ide;

import org.jspecify.annotations.NullMarked;
