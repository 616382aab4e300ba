package dev.perlcustoms.lint;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.lint.edit.ImportEdits;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file with all that rules ask about it, each part worked out once. For one thread. */
public final class CheckedFile {
  private final Project project;
  private final FileAnalysis analysis;
  private final Suppressions suppressions;

  /**
   * @throws dev.perlcustoms.workspace.UnreadableFileException if it cannot be analysed
   */
  public CheckedFile(Project project, Path path) {
    this.project = project;
    this.analysis = project.snapshot().analyze(path);
    this.suppressions = Suppressions.of(analysis.file());
  }

  public Project project() {
    return project;
  }

  public FileAnalysis analysis() {
    return analysis;
  }

  public SourceFile source() {
    return analysis.file();
  }

  public SymbolTable symbols() {
    return analysis.symbols();
  }

  public Suppressions suppressions() {
    return suppressions;
  }

  public ImportEdits importEdits() {
    return new ImportEdits(analysis);
  }

  /** Its {@code use} statements, in order. */
  public List<ImportStatement> useStatements() {
    return analysis.statements().stream().filter(statement -> !statement.syntax().no()).toList();
  }

  /** All that evaluation met, in statements and outside them. */
  public Stream<Problem> problems() {
    return Stream.concat(
        analysis.problems().stream(),
        analysis.statements().stream().flatMap(statement -> statement.problems().stream()));
  }

  /** What the module of a statement offers. */
  public Optional<ModuleInterface> interfaceOf(ImportStatement statement) {
    return statement.moduleFile() == null
        ? Optional.of(symbols().interfaceOf(statement.module()))
        : project.snapshot().interfaceOf(statement.module(), analysis.searchPath());
  }

  /** Whether a place is known, and in this file. */
  public boolean holds(@Nullable Span span) {
    return span != null && span.file().path().equals(source().path());
  }

  public Span span(Node node) {
    return source().span(node.start(), node.end());
  }

  public Span span(Name name) {
    return source().span(name.start(), name.end());
  }
}
