/** Generates the catalogue of absent modules, by evaluating libraries that lie unpacked on disk. */
@NullMarked
package dev.perlcustoms.deps.generator;

import org.jspecify.annotations.NullMarked;
