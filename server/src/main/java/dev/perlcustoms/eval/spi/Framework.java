package dev.perlcustoms.eval.spi;

/** An exporter framework, as far as listing a module's interface goes. */
public interface Framework {
  /** Its module's name. */
  String name();

  /** Tells what a package that it serves has to offer. */
  void describe(Perl perl, String packageName, Offer offer);
}
