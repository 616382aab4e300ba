package dev.perlcustoms.lint.rules;

import com.google.common.collect.Iterables;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.semantics.ListedName;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.usage.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class DeprecatedImport extends Rule {
  private static final Pattern WARNS =
      Pattern.compile("(CORE::)?warn|(Carp::)?(carp|cluck)|warnings::warn(if)?");
  private static final Pattern SAYS_SO =
      Pattern.compile("(?i)deprecat|obsolete|legacy|renamed|instead");

  DeprecatedImport() {
    super(
        "deprecated-import",
        Severity.WARNING,
        """
        An imported sub only warns and then goes to another.

        That is how a module keeps an old name working after a rename, until it is dropped.

        ```perl
        sub sum_up { carp 'sum_up is deprecated'; goto &total }    # in Shop

        use Shop qw(sum_up);    # total
        ```

        A listed name is reported in its list, and any other where it is used. Switching the list
        and the calls to the new name is an unsafe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (ImportStatement statement : file.useStatements()) {
      for (Import imported : statement.imports()) {
        Definition definition = imported.symbol().definition();
        if (imported.symbol().certain() && definition != null) {
          file.project().restOnSub(definition);
          successor(definition)
              .ifPresent(next -> describe(file, statement, imported, next).forEach(report));
        }
      }
    }
  }

  private Stream<Finding> describe(
      CheckedFile file, ImportStatement statement, Import imported, String successor) {
    String name = imported.symbol().name();
    List<Span> listed =
        file.listedNames(statement).stream()
            .filter(each -> each.name().equals(name))
            .map(ListedName::span)
            .toList();
    List<Span> uses =
        file.usagesOf(statement, imported)
            .filter(usage -> !usage.isQualified() && usage.kind() != Usage.Kind.POSSIBLE)
            .map(file::span)
            .toList();
    List<Fix> fixes =
        switchTo(file, statement, imported, successor, listed, uses).stream().toList();
    return (listed.isEmpty() ? uses : listed)
        .stream()
            .map(
                span ->
                    finding(
                            span,
                            "\"%s\" is deprecated: it warns, and goes to \"%s\"."
                                .formatted(imported.exportedName(), successor))
                        .about(name)
                        .tagged(Finding.Tag.DEPRECATED)
                        .seeAlso(Origins.place(imported.symbol()), "it is defined here")
                        .withFixes(fixes));
  }

  private static Optional<Fix> switchTo(
      CheckedFile file,
      ImportStatement statement,
      Import imported,
      String successor,
      List<Span> listed,
      List<Span> uses) {
    Optional<Export> offered =
        file.interfaceOf(statement).flatMap(module -> module.export(successor));
    Optional<Symbol> present = file.symbols().symbol(statement.packageName(), successor);
    if (offered.isEmpty()
        || present
            .filter(symbol -> !Origins.same(symbol.definition(), offered.get().definition()))
            .isPresent()
        || new ExportLists(file.symbols(), statement.packageName())
            .mentioned()
            .test(imported.symbol().name())) {
      return Optional.empty();
    }
    boolean aliased = !imported.symbol().name().equals(imported.exportedName());
    List<Edit> edits = new ArrayList<>();
    Iterables.concat(listed, aliased ? List.<Span>of() : uses)
        .forEach(span -> edits.add(Edit.replace(span, successor)));
    if (listed.isEmpty() && present.isEmpty()) {
      Optional<Edit> added = file.importEdits().addTo(statement, successor);
      if (added.isEmpty()) {
        return Optional.empty();
      }
      edits.add(added.get());
    }
    return Optional.of(Fix.unsafe("Switch to \"%s\"".formatted(successor), edits));
  }

  /** The sub that a wrapper goes to after warning, without its package if that is the same. */
  private static Optional<String> successor(Definition definition) {
    Block body = definition.syntax() == null ? null : definition.syntax().body();
    if (body == null || definition.span() == null || !endsInGoto(definition.span().file(), body)) {
      return Optional.empty();
    }
    String text = definition.span().file().text();
    List<Stmt> statements = body.statements();
    if (statements.size() > 1
        && Iterables.getLast(statements) instanceof Stmt.Expression last
        && last.expr() instanceof Expr.Call jump
        && jump.name().text().equals("goto")
        && statements.stream().anyMatch(each -> warns(each, text))) {
      return Nodes.below(jump)
          .flatMap(
              node -> node instanceof Expr.Variable target ? Stream.of(target) : Stream.empty())
          .findFirst()
          .filter(target -> target.sigil() == '&')
          .map(target -> target.name().text().replace(definition.packageName() + "::", ""));
    }
    return Optional.empty();
  }

  /** Goes by the last few tokens, to spare parsing every imported sub. */
  private static boolean endsInGoto(SourceFile file, Block body) {
    Tokens tokens = file.tree().tokens();
    int close = tokens.indexBefore(body.end());
    return IntStream.rangeClosed(close - 7, close).anyMatch(token -> tokens.is(token, "goto"));
  }

  /** A warning under a condition may be about bad arguments, unless it says otherwise. */
  private static boolean warns(Stmt statement, String text) {
    if (statement instanceof Stmt.Expression plain && isWarning(plain.expr())) {
      return true;
    }
    return SAYS_SO.matcher(text).region(statement.start(), statement.end()).find()
        && Nodes.below(statement).anyMatch(DeprecatedImport::isWarning);
  }

  private static boolean isWarning(Node node) {
    return node instanceof Expr.Call call && WARNS.matcher(call.name().text()).matches();
  }
}
