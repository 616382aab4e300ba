/**
 * Keeps the findings of {@code check} on disk, for as long as nothing that they rest on changes.
 */
@NullMarked
package dev.perlcustoms.cache;

import org.jspecify.annotations.NullMarked;
