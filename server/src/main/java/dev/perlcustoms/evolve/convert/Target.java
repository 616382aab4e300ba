package dev.perlcustoms.evolve.convert;

import static java.util.Objects.requireNonNullElse;

import dev.perlcustoms.facts.ModuleInterface;
import java.util.Optional;
import java.util.stream.Stream;

/** An exporter that a module can be moved to. */
public enum Target {
  VA("va", "Exporter::VA", "&$@%"),
  TINY("tiny", "Exporter::Tiny", "&$@%"),
  SUB_EXPORTER("sub-exporter", "Sub::Exporter", "&"),
  EXPORTER("exporter", "Exporter", "&$@%*");

  private final String word;
  private final String module;
  private final String sigils;

  Target(String word, String module, String sigils) {
    this.word = word;
    this.module = module;
    this.sigils = sigils;
  }

  /** The one that serves a module, if it is among these. */
  public static Optional<Target> serving(ModuleInterface offered) {
    String exporter = requireNonNullElse(offered.exporter(), "");
    return switch (exporter) {
      case "Exporter::Shiny" -> Optional.of(TINY);
      case "Sub::Exporter::Progressive" -> Optional.of(SUB_EXPORTER);
      default -> Stream.of(values()).filter(target -> target.module.equals(exporter)).findFirst();
    };
  }

  public String module() {
    return module;
  }

  boolean exports(char sigil) {
    return sigils.indexOf(sigil) >= 0;
  }

  /** Whether it is configured through {@code @EXPORT}, {@code @EXPORT_OK} and their tags. */
  boolean readsLists() {
    return this == EXPORTER || this == TINY;
  }

  /** Whether it finds a sub with {@code can}, and so dies if that is not yet there. */
  boolean needsDefinitions() {
    return this == TINY || this == SUB_EXPORTER;
  }

  /** Its name on the command line. */
  @Override
  public String toString() {
    return word;
  }
}
