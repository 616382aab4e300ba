- id: perl-customs
  name: perl-customs
  description: Check what Perl modules export and what their users import.
  entry: bin/perl-customs check
  language: script
  # A change to a module can break files that did not change, so all are checked.
  pass_filenames: false
