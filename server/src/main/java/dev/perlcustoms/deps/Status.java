package dev.perlcustoms.deps;

/** How a module that is used or declared stands, from best to worst. */
public enum Status {
  OK("ok"),
  /** Used only under a guard, and not declared. */
  OPTIONAL("optional"),
  /** Not seen to be declared, but a manifest could not be read in full. */
  UNKNOWN("unknown"),
  UNUSED("unused"),
  /** The code asks for a later version than is declared. */
  OUTDATED("outdated"),
  /** Used at run time, and declared only for tests or authors. */
  TEST_ONLY("test-only"),
  /** Undeclared, and in some perls but not in all that the project supports. */
  NOT_CORE("undeclared"),
  UNDECLARED("undeclared");

  private final String word;

  Status(String word) {
    this.word = word;
  }

  /** As reports write it. */
  public String word() {
    return word;
  }

  /** Whether installing what is declared leaves the module out. */
  public boolean isMissing() {
    return compareTo(TEST_ONLY) >= 0;
  }
}
