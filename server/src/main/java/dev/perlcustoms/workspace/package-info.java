/** The search path, module loading and snapshots: where evaluation meets the file system. */
@NullMarked
package dev.perlcustoms.workspace;

import org.jspecify.annotations.NullMarked;
