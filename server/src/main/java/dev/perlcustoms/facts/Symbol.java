package dev.perlcustoms.facts;

import org.jspecify.annotations.Nullable;

/**
 * A name in a package.
 *
 * @param certain false if it is there on some paths only, or if its statement fails
 * @param definition null if unknown, or if what was exported is defined nowhere
 */
public record Symbol(
    String packageName, String name, boolean certain, @Nullable Definition definition) {}
