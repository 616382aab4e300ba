package dev.perlcustoms.semantics.resolve;

import com.google.common.collect.ImmutableList;

/** Whether a package will be there when a file's code calls on it. */
public sealed interface LoadStatus {
  /** The answers that need no more words. */
  enum Plain implements LoadStatus {
    /** The file loads it, at some remove, or may do. */
    LOADED,
    /** The file does not, but a program that loads the file does. */
    LEFT_TO_PROGRAMS,
    NOT_LOADED
  }

  /** Neither a file nor a declaration has this name. */
  record NoSuchPackage(ImmutableList<String> near) implements LoadStatus {}
}
