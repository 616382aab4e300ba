package dev.perlcustoms.facts;

import org.jspecify.annotations.Nullable;

/**
 * A module that is not installed, and that is taken to be as the catalogue describes it. What rests
 * on one is never certain: the release that the user installs may differ.
 *
 * @param version its own, or if it has none its distribution's; null if neither is known
 * @param distribution the CPAN distribution that holds it, such as {@code libwww-perl}
 */
public record Assumption(
    String module, @Nullable String version, String distribution, String debianPackage) {
  /** {@code Path::Tiny 0.144}. */
  public String release() {
    return version == null ? module : module + " " + version;
  }

  /** The sentence that ends a message which rests on this. */
  public String note() {
    return "This assumes " + release() + ", which is not installed.";
  }

  /** How to get the module: words to follow "Install it". */
  public String source() {
    return distribution.equals("perl")
        ? "with perl's own library"
        : "with `cpanm " + module + "` or Debian's " + debianPackage;
  }
}
