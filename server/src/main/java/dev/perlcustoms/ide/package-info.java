/**
 * What an editor can ask, one class for each question, in files and offsets. Knows nothing of the
 * protocol, and keeps no state but caches: every answer follows from one {@link Codebase}.
 */
@NullMarked
package dev.perlcustoms.ide;

import org.jspecify.annotations.NullMarked;
