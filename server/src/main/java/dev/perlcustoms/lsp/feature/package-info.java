/** Each feature's requests, translated to and from {@code ide}. */
@NullMarked
package dev.perlcustoms.lsp.feature;

import org.jspecify.annotations.NullMarked;
