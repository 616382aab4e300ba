package dev.perlcustoms.manifest;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** When a module is needed, in the words of CPAN::Meta::Spec. */
public enum Phase {
  RUNTIME,
  CONFIGURE,
  BUILD,
  TEST,
  DEVELOP;

  /** As manifests write it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Optional<Phase> named(String word) {
    return Stream.of(values()).filter(phase -> phase.word().equalsIgnoreCase(word)).findFirst();
  }
}
