# Unpacks what packaging/build made, read-only and far from the checkout.

setup_suite() {
  CHECKOUT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
  E2E_TOOLS=$("$CHECKOUT/trials/e2e/install")
  local version
  version=$("$CHECKOUT/bin/perl-customs" --version)
  RELEASE=perl-customs-${version##* }
  UNPACKED="$BATS_SUITE_TMPDIR/unpacked here"
  export CHECKOUT E2E_TOOLS RELEASE UNPACKED BATS_TEST_TIMEOUT=240

  mkdir -p "$UNPACKED"/{tar,zip,self-contained}
  tar -xzf "$CHECKOUT/dist/$RELEASE.tar.gz" --strip-components 1 -C "$UNPACKED/tar"
  tar -xzf "$CHECKOUT/dist/$RELEASE"-*.tar.gz --strip-components 1 -C "$UNPACKED/self-contained"
  unzip -q "$CHECKOUT/dist/$RELEASE.zip" -d "$UNPACKED/zip"
  chmod -R a-w "$UNPACKED"
  # Some tests run as another user.
  chmod a+x "$BATS_RUN_TMPDIR"
}

teardown_suite() {
  chmod -R u+w "$UNPACKED"
}
