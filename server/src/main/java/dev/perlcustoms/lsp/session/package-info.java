/** The server's state, and the threads on which requests and background work run. */
@NullMarked
package dev.perlcustoms.lsp.session;

import org.jspecify.annotations.NullMarked;
