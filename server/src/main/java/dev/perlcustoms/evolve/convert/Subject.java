package dev.perlcustoms.evolve.convert;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Range;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.TopLevel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The package that is being converted, as it stands. */
record Subject(CheckedFile file, ModuleInterface offered) {
  static Subject of(Project project, Path path, String module) {
    CheckedFile file = new CheckedFile(project, path);
    return new Subject(file, file.symbols().interfaceOf(module));
  }

  String name() {
    return offered.module();
  }

  SourceFile source() {
    return file.source();
  }

  /** Where to report what concerns the package as a whole. */
  Span declaration() {
    return requireNonNullElse(offered.declaration(), source().span(0, 0));
  }

  /** Its place in an export list. */
  Span placeOf(Export export) {
    return export.listed().stream()
        .map(Word::span)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(declaration());
  }

  /** Its statements that run whenever the file is loaded. */
  List<Stmt> statements() {
    return file.topLevel().stream()
        .filter(each -> each.packageName().equals(name()))
        .map(TopLevel::statement)
        .toList();
  }

  /** That of the whole file. */
  Stmt lastStatement() {
    List<Stmt> all = source().tree().root().statements();
    return all.get(all.size() - 1);
  }

  List<String> array(String name) {
    return file.symbols().array(name(), name).texts();
  }

  /** The names in {@code @EXPORT_FAIL} that can be asked for at all. */
  ImmutableSet<String> guarded() {
    return array("EXPORT_FAIL").stream()
        .map(name -> SymbolName.of(name).text())
        .filter(name -> offered.export(name).isPresent())
        .collect(toImmutableSet());
  }

  Optional<Definition> definitionOf(String name) {
    return file.symbols().symbol(name(), name).map(Symbol::definition);
  }

  Optional<Definition> method(String name) {
    return file.symbols().method(name(), name).map(Symbol::definition);
  }

  /** Where its code matches a pattern; strings count, comments and POD do not. */
  List<Span> find(Pattern pattern) {
    SyntaxTree tree = source().tree();
    List<Range> prose = ImmutableList.copyOf(Iterables.concat(tree.comments(), tree.pod()));
    return pattern
        .matcher(tree.text())
        .region(0, tree.codeEnd())
        .results()
        .filter(match -> prose.stream().noneMatch(range -> range.contains(match.start())))
        .filter(match -> file.usages().packageAt(match.start()).equals(name()))
        .map(match -> source().span(match.start(), match.end()))
        .toList();
  }

  /** Whether a variable's name, bare or qualified, is one of these in this package. */
  boolean owns(Expr.Variable variable, Set<String> names) {
    String written = variable.name().text();
    String prefix = name() + "::";
    return names.contains(
        written.startsWith(prefix) ? written.substring(prefix.length()) : written);
  }
}
