package dev.perlcustoms.evolve.convert;

import dev.perlcustoms.source.Span;

/** Something to tell the user about a line. */
public record Remark(Span span, String message) {}
