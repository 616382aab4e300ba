/** Carries out {@code use} and {@code no}, and explains their failures. */
@NullMarked
package dev.perlcustoms.eval.imports;

import org.jspecify.annotations.NullMarked;
