/** The protocol's basics: messages, positions, URIs and what a client can do. */
@NullMarked
package dev.perlcustoms.lsp.protocol;

import org.jspecify.annotations.NullMarked;
