package dev.perlcustoms.cli.common;

/** The formats of commands that list facts, and not findings. */
public enum ListingFormat {
  TEXT,
  JSON
}
