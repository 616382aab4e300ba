#!/usr/bin/env bats
# Class archives make a start quicker, and never change a result.

setup() {
  bats_require_minimum_version 1.5.0
  cd "$BATS_TEST_TMPDIR" || return
  cp -R "$CHECKOUT/test-fixtures/bookshop" .
  export PERL_CUSTOMS_CACHE_DIR=$PWD/cache
  unset CI
}

# reports_as_expected LAUNCHER
reports_as_expected() {
  run -1 --separate-stderr "$1" check --no-cache bookshop
  [ "$output" = "$expected" ]
  [ -z "${stderr?}" ]
}

# starts_from_an_archive LAUNCHER
starts_from_an_archive() {
  PERL_CUSTOMS_JAVA_OPTS=-Xlog:class+load:stderr "$1" check --no-cache bookshop 2>&1 |
    grep 'perlcustoms.cli.Main source: shared objects file'
}

# makes_an_archive LAUNCHER
makes_an_archive() {
  # The maker outlives the command, and must not hold the descriptor on which bats listens.
  run -1 "$1" check bookshop 3>&-
  for _ in {1..200}; do
    if starts_from_an_archive "$1"; then return; fi
    sleep 1
  done
  false
}

# survives_damage_to ARCHIVE LAUNCHER
survives_damage_to() {
  local size
  size=$(wc -c <"$1")
  chmod u+w "$1"
  head -c 2000000 /dev/zero | tr '\0' x |
    dd of="$1" bs=4096 seek=$((size / 4096 / 3)) conv=notrunc status=none
  reports_as_expected "$2"
  for length in $((size / 2)) 100 0; do
    truncate -s "$length" "$1"
    reports_as_expected "$2"
  done
}

@test "the plain archive makes a class archive on first use, and survives damage to it" {
  # Java 17 leaves out the classes of a jar whose path has a space.
  cp -Rp "$UNPACKED/tar" plain
  chmod -R u+w plain
  local launcher=$PWD/plain/bin/perl-customs
  expected=$("$launcher" check --no-cache bookshop || true)
  [ ! -e cache ]
  makes_an_archive "$launcher"
  reports_as_expected "$launcher"
  survives_damage_to cache/classes-*.jsa "$launcher"
}

@test "the self-contained archive's cache holds wherever it is unpacked, and may be stale or damaged" {
  [ -f "$UNPACKED/self-contained/lib/perl-customs.jar.time" ] || skip 'built without Java 25'
  cp -Rp "$UNPACKED/self-contained" moved
  chmod -R u+w moved
  local launcher=moved/bin/perl-customs
  expected=$("$UNPACKED/tar/bin/perl-customs" check --no-cache bookshop || true)
  starts_from_an_archive "$launcher"
  reports_as_expected "$launcher"
  run -1 "$launcher" check bookshop
  [[ $(ls cache) == *.findings && $(ls cache) != *classes-* ]]

  cp -p moved/lib/perl-customs.jar built
  echo 'another build' >note
  zip -q moved/lib/perl-customs.jar note
  run ! starts_from_an_archive "$launcher"
  reports_as_expected "$launcher"

  cp -p built moved/lib/perl-customs.jar
  survives_damage_to moved/lib/classes-*.jsa "$launcher"
}
