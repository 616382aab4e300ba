- id: perl-customs
  name: perl-customs
  description: Check what Perl modules export and what their users import.
  entry: bin/perl-customs check --force-exclude
  language: script
  types: [perl]
  # One process uses every core, and reads each module once.
  require_serial: true
