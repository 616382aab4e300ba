/**
 * The protocol's edge. Notifications change the {@link Session} in the order they arrive; each
 * request is answered on a worker thread, from the {@link View} that was current when it came.
 */
@NullMarked
package dev.perlcustoms.lsp;

import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import org.jspecify.annotations.NullMarked;
