package dev.perlcustoms.cli;

/** The formats of commands that list facts, and not findings. */
enum ListingFormat {
  TEXT,
  JSON
}
