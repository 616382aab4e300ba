/** Projects as they lie on disk: their files, their configuration, and indexes across files. */
@NullMarked
package dev.perlcustoms.project;

import org.jspecify.annotations.NullMarked;
