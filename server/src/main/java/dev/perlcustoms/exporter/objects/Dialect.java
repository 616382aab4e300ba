package dev.perlcustoms.exporter.objects;

/** The two families of object systems, which read {@code has} and {@code with} differently. */
enum Dialect {
  /** Moose, Mouse and Role::Basic. */
  MOOSE,
  /** Moo and Role::Tiny. */
  MOO
}
