- id: perl-customs
  name: perl-customs
  description: Check what Perl modules export and what their users import.
  # Files that git does not track are no part of the commit, so they are neither checked nor fixed.
  entry: bin/perl-customs check --tracked
  language: script
  # Changing or deleting a module can break files that did not change, so all are checked, always.
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
