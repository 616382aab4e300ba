package dev.perlcustoms.exporter.objects;

/** The families of object systems, which read {@code has} and {@code with} differently. */
enum Dialect {
  /** Moose and Role::Basic. */
  MOOSE,
  MOUSE,
  /** Moo and Role::Tiny. */
  MOO
}
