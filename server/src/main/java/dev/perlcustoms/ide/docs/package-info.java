/** What authors say about their subs and modules, in POD and comments, made fit to show. */
@NullMarked
package dev.perlcustoms.ide.docs;

import org.jspecify.annotations.NullMarked;
