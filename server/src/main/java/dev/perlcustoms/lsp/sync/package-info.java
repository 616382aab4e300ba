/** Keeps the session in step with the editor's buffers, its settings and the disk. */
@NullMarked
package dev.perlcustoms.lsp.sync;

import org.jspecify.annotations.NullMarked;
