package dev.perlcustoms.workspace.layout;

import com.google.common.collect.ImmutableList;
import java.util.Optional;

/** The files from which a build, or whoever installs a project, makes a module. */
public final class Templates {
  private static final ImmutableList<String> ENDINGS =
      ImmutableList.of(
          ".pm.in",
          ".pm.PL",
          "_pm.PL",
          ".pm.sample",
          ".pm.example",
          ".pm.dist",
          ".pm-dist",
          ".pm.default",
          ".pm.template",
          ".pm.tmpl",
          ".pm.tt",
          ".pm.cmake",
          ".pm.j2",
          ".pm.erb",
          ".pd",
          ".yp",
          ".eyp");

  private Templates() {}

  /** {@code Constants.pm} for {@code Constants.pm.in}. */
  public static Optional<String> product(String fileName) {
    if (fileName.contains("pm") || fileName.endsWith("yp") || fileName.endsWith(".pd")) {
      for (String ending : ENDINGS) {
        if (fileName.endsWith(ending)) {
          return Optional.of(fileName.substring(0, fileName.length() - ending.length()) + ".pm");
        }
      }
    }
    return Optional.empty();
  }
}
