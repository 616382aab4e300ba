#!/usr/bin/env bats
# The archives, as someone uses them who has neither the checkout nor Maven.

setup() {
  bats_require_minimum_version 1.5.0
  tools=$BATS_TEST_TMPDIR/tools
  mkdir "$tools"
  install_tools cat grep locale perl readlink
  cp -R "$CHECKOUT/test-fixtures/bookshop" "$BATS_TEST_TMPDIR/bücher"
  cd "$BATS_TEST_TMPDIR" || return
}

install_tools() {
  for tool; do ln -s "$(command -v "$tool")" "$tools"; done
}

# Runs a command with only $tools on the PATH and no home. Root could write anywhere, so not as root.
bare() {
  local become=()
  [ "$EUID" != 0 ] || become=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
  "${become[@]}" env -i PATH="$tools" "$@"
}

checks_the_example() {
  run -1 --separate-stderr bare "$@" check bücher
  [[ $output == *'bücher/bin/receipt:8:38: error: '*'[unknown-export]'* ]]
  [ -z "${stderr?}" ]
}

frame() {
  printf 'Content-Length: %d\r\n\r\n%s' "${#1}" "$1"
}

@test "the .tar.gz runs with the Java on the PATH" {
  install_tools java
  checks_the_example "$UNPACKED/tar/bin/perl-customs"
}

@test "the .zip runs with the Java of JAVA_HOME" {
  checks_the_example JAVA_HOME="$UNPACKED/self-contained/runtime" \
    "$UNPACKED/zip/$RELEASE/bin/perl-customs"
}

@test "the self-contained archive runs without Java, through a chain of links" {
  ln -s "$UNPACKED/self-contained/bin/perl-customs" link
  ln -s ../link "$tools/perl-customs"
  checks_the_example perl-customs
}

@test "a missing or old Java gets one clear line" {
  run -2 bare "$UNPACKED/tar/bin/perl-customs" --version
  [[ $output == 'perl-customs: Java 17 or later is needed;'* && ${#lines[@]} == 1 ]]

  printf '#!/bin/sh\necho openjdk version \\"11.0.2\\" >&2\n' >"$tools/java"
  chmod a+x "$tools/java"
  run -2 bare "$UNPACKED/tar/bin/perl-customs" --version
  [[ $output == 'perl-customs: Java 17 or later is needed;'* && ${#lines[@]} == 1 ]]
}

@test "the server writes nothing before the protocol" {
  {
    frame '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
    frame '{"jsonrpc":"2.0","id":2,"method":"shutdown"}'
    frame '{"jsonrpc":"2.0","method":"exit"}'
  } >requests
  run -0 --separate-stderr bare "$UNPACKED/self-contained/bin/perl-customs" lsp <requests
  [[ $output == 'Content-Length: '*'"definitionProvider":true'* ]]
}
