package dev.perlcustoms.cli.common;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.Optional;

/** The program that is running. */
public final class Build {
  private Build() {}

  public static String version() {
    return requireNonNullElse(Build.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** What tells this build from every other; empty if it runs from no jar. */
  public static Optional<String> identity() {
    CodeSource source = Build.class.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    try {
      // Classes from an ahead-of-time cache that was made in another folder have no location.
      return Optional.of(
              location == null
                  ? new File(System.getProperty("java.class.path", ""))
                  : new File(location.toURI()))
          .filter(File::isFile)
          .map(jar -> version() + " " + jar.length() + " " + jar.lastModified());
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
