package dev.perlcustoms.grammar;

/**
 * What the tokens so far lead the lexer to expect: the context that Perl cannot be read without.
 */
enum Expect {
  STATEMENT,
  TERM,
  OPERATOR,
  /** After a word that may be a constant or may take arguments. */
  EITHER,
  /** After the head of a compound statement or of a named sub. */
  STATEMENT_BLOCK,
  /** After {@code do}, {@code eval} or an anonymous {@code sub}: a block that ends a term. */
  TERM_BLOCK,
  /** After {@code map} or {@code grep}. */
  MAPPING,
  /** After {@code sort}. */
  COMPARATOR,
  /** After {@code print} and its like. */
  HANDLE;

  boolean allowsIndirectObject() {
    return this == MAPPING || this == COMPARATOR || this == HANDLE;
  }
}
