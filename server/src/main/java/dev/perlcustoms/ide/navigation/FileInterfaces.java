package dev.perlcustoms.ide.navigation;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** What the packages of one file offer, for a view of its own. */
public final class FileInterfaces {
  private FileInterfaces() {}

  public static List<ModuleInterface> of(Codebase codebase, Path file) {
    FileAnalysis analysis = codebase.analyze(file);
    return analysis.packages().stream()
        .filter(name -> !name.equals("main"))
        .distinct()
        .map(analysis.symbols()::interfaceOf)
        .toList();
  }

  /** Empty for a variable, and for a sub whose parameters are unknown. */
  public static Optional<String> signature(Codebase codebase, Export export) {
    return Optional.of(Synopsis.label(codebase, export.name(), export.definition()))
        .filter(label -> !label.equals(export.name()));
  }

  /** An export's definition, or failing that, its place in an export list. */
  public static Optional<Span> place(Export export) {
    return Optional.ofNullable(export.definition())
        .map(Definition::span)
        .or(() -> export.listed().stream().map(Word::span).filter(Objects::nonNull).findFirst());
  }
}
