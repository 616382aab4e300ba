package dev.perlcustoms.grammar;

/** An identifier as written, with the old separator {@code '} turned into {@code ::}. */
public record Name(String text, int start, int end) {}
