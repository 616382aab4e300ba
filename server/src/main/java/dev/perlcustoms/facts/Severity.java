package dev.perlcustoms.facts;

/** How bad a finding is, from least to worst. */
public enum Severity {
  /** Tidying. */
  HINT,
  /** Perl warns, fails at run time, or silently does something other than what the line says. */
  WARNING,
  /** Perl certainly refuses to compile this. */
  ERROR
}
