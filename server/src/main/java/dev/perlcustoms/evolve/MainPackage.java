package dev.perlcustoms.evolve;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the package that a file stands for. */
public final class MainPackage {
  private MainPackage() {}

  /** The one that its path spells, as {@code use} would find it, or else its first. */
  public static Optional<String> of(FileAnalysis analysis) {
    List<String> packages =
        analysis.packages().stream().filter(name -> !name.equals("main")).toList();
    return packages.stream()
        .filter(name -> spells(analysis.file().path(), name))
        .max(Comparator.comparingInt(String::length))
        .or(() -> packages.stream().findFirst());
  }

  private static boolean spells(Path file, String module) {
    return ModuleName.of(module).libraryOf(file).isPresent();
  }
}
