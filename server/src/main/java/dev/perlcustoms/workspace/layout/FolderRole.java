package dev.perlcustoms.workspace.layout;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import java.nio.file.Path;

/** What the names on the way to a folder say about the modules in it. */
enum FolderRole {
  /** The project's real code. */
  OWN,
  /** Copies of other people's code, examples and tools. */
  ASIDE,
  /** Tests, with their helpers and mocks. */
  TEST;

  private static final ImmutableSet<String> TEST_NAMES =
      ImmutableSet.of(
          "t",
          "xt",
          "t2",
          "test",
          "tests",
          "testing",
          "testsuite",
          "unittest",
          "unittests",
          "spec",
          "tlib",
          "testlib",
          "testdata",
          "corpus",
          "fixture",
          "fixtures",
          "mock",
          "mocks",
          "stub",
          "stubs",
          "fake",
          "fakes");
  private static final ImmutableSet<String> ASIDE_NAMES =
      ImmutableSet.of(
          "vendor",
          "vendored",
          "third",
          "thirdparty",
          "3rdparty",
          "3rd",
          "external",
          "extlib",
          "bundle",
          "bundled",
          "deps",
          "cpan",
          "fatlib",
          "inc",
          "compat",
          "fallback",
          "contrib",
          "example",
          "examples",
          "eg",
          "demo",
          "demos",
          "sample",
          "samples",
          "doc",
          "docs",
          "docker",
          "debian",
          "build",
          "old",
          "attic",
          "backup");

  /** The role of a folder for the code in {@code from}: the names that both share do not count. */
  static FolderRole of(Path folder, Path from) {
    FolderRole role = OWN;
    for (int i = sharedNames(folder, from); i < folder.getNameCount(); i++) {
      String name = folder.getName(i).toString();
      if (isOneOf(TEST_NAMES, name)) {
        return TEST;
      }
      role = isOneOf(ASIDE_NAMES, name) ? ASIDE : role;
    }
    return role;
  }

  /** How many names two paths have in common, from the top. */
  static int sharedNames(Path one, Path other) {
    int most = Math.min(one.getNameCount(), other.getNameCount());
    int shared = 0;
    while (shared < most && one.getName(shared).equals(other.getName(shared))) {
      shared++;
    }
    return shared;
  }

  /** By its first word, as in vendor_perl. Test-Shop is a distribution, and Test a namespace. */
  private static boolean isOneOf(ImmutableSet<String> words, String name) {
    int end = 0;
    while (end < name.length() && Character.isLetterOrDigit(name.charAt(end))) {
      end++;
    }
    return words.contains(name.substring(0, end))
        || (name.equals(Ascii.toUpperCase(name)) && words.contains(Ascii.toLowerCase(name)));
  }
}
