/** Findings as diagnostics, pushed or pulled. */
@NullMarked
package dev.perlcustoms.lsp.diagnostics;

import org.jspecify.annotations.NullMarked;
