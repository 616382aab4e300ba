package dev.perlcustoms.evolve.refactor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.ide.rename.Rename;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.usage.Usage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Renames an exported sub throughout the workspace, and keeps its old name for other users. */
record OldName(Codebase codebase, SourceFile file, ModuleInterface module, Stmt.SubDefinition sub) {
  /** Empty unless this is the definition of an exported sub. */
  static Optional<OldName> of(Codebase codebase, Path path, Usage definition) {
    CheckedFile file = new CheckedFile(codebase.project(path), path);
    ModuleInterface module = file.symbols().interfaceOf(definition.packageName());
    return file.topLevel().stream()
        .flatMap(
            each ->
                each.statement() instanceof Stmt.SubDefinition sub
                    ? Stream.of(sub)
                    : Stream.empty())
        .filter(
            sub ->
                sub.name().end() == definition.end()
                    && module.export(sub.name().text()).isPresent())
        .findFirst()
        .map(sub -> new OldName(codebase, file.source(), module, sub));
  }

  String name() {
    return sub.name().text();
  }

  Change asAlias(String fresh) {
    return rename(fresh, List.of("BEGIN { *%s = \\&%s }".formatted(name(), fresh)));
  }

  Change asWrapper(String fresh) {
    List<String> lines = new ArrayList<>();
    lines.add("sub " + name() + prototype() + " {");
    if (file.tree().uses().stream().noneMatch(use -> use.module().text().equals("warnings"))) {
      lines.add("    require warnings;");
    }
    lines.add(
        "    warnings::warnif('deprecated', '%s is deprecated; use %s');".formatted(name(), fresh));
    lines.add("    goto &" + fresh + ";");
    lines.add("}");
    return rename(fresh, lines);
  }

  /** Written as the sub's own is, since parentheses mean a signature where those are on. */
  private String prototype() {
    String prototype = sub.sub().prototype();
    if (prototype == null) {
      return "";
    }
    String header =
        file.text().substring(sub.name().end(), requireNonNull(sub.sub().body()).start());
    return (header.contains("prototype") ? " :prototype(" : " (") + prototype + ")";
  }

  private Change rename(String fresh, List<String> keeper) {
    Change renamed = Rename.at(codebase, file.path(), sub.name().start()).to(fresh);
    Layout layout = new Layout(file);
    String indentation = layout.indentation(sub.start());
    String code =
        keeper.stream().map(line -> layout.newline() + indentation + line).collect(joining());
    ImmutableListMultimap.Builder<SourceFile, Edit> edits =
        ImmutableListMultimap.<SourceFile, Edit>builder()
            .putAll(renamed.edits())
            .put(file, layout.statementAfter(sub.end(), "", code));
    listings().forEach(listing -> edits.put(file, relist(listing)));
    Change change = new Change(edits.build());
    check(Edit.apply(file.text(), change.edits().get(file)), fresh);
    return change;
  }

  /** Where the name stands in the module's export lists and tags. */
  private List<Span> listings() {
    return Stream.concat(
            module.export(name()).stream().flatMap(export -> export.listed().stream()),
            module.tags().stream().flatMap(tag -> tag.members().words().stream()))
        .filter(word -> word.isLiteral() && SymbolName.of(word.text()).text().equals(name()))
        .map(word -> requireNonNull(word.span()))
        .filter(span -> span.file().path().equals(file.path()))
        .distinct()
        .toList();
  }

  /** Lists the old name after a string that is being renamed. */
  private Edit relist(Span listing) {
    Node node = file.tree().root();
    while (!(node instanceof Expr.Words || node instanceof Expr.Text)) {
      node = Nodes.childAt(node, listing.start()).orElseThrow(this::cannotList);
    }
    return node instanceof Expr.Words
        ? Edit.insert(listing.end(), " " + name())
        : Edit.insert(node.end(), ", '" + name() + "'");
  }

  private void check(String text, String fresh) {
    ModuleInterface after =
        codebase
            .withText(file.path(), text)
            .analyze(file.path())
            .symbols()
            .interfaceOf(module.module());
    boolean kept =
        after.export(fresh).isPresent()
            && module.exports().stream()
                .allMatch(
                    was ->
                        after
                            .export(was.name())
                            .filter(now -> now.byDefault() == was.byDefault())
                            .isPresent())
            && module.tags().stream()
                .allMatch(
                    was ->
                        after
                            .tag(was.name())
                            .filter(now -> members(now).containsAll(members(was)))
                            .isPresent());
    if (!kept) {
      throw cannotList();
    }
  }

  private static List<String> members(Tag tag) {
    return Lists.transform(tag.members().texts(), name -> SymbolName.of(name).text());
  }

  private RefusedException cannotList() {
    return new RefusedException(
        "The export lists of %s cannot be made to hold both names.", module.module());
  }
}
