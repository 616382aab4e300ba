package dev.perlcustoms.lsp.feature;

import dev.perlcustoms.ide.navigation.Outline;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.View;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Document and workspace symbols. */
public final class SymbolRequests {
  private SymbolRequests() {}

  public static void route(Router router) {
    router.query(
        "textDocument/documentSymbol", DocumentSymbolParams.class, SymbolRequests::inDocument);
    router.query(
        "workspace/symbol",
        WorkspaceSymbolParams.class,
        (view, params) ->
            Outline.search(view.codebase(), params.getQuery()).stream()
                .map(it -> flat(view, it))
                .toList());
  }

  private static List<?> inDocument(View view, DocumentSymbolParams params) {
    List<Outline.Entry> entries = Outline.of(view.codebase(), view.path(params.getTextDocument()));
    return view.can(Ability.SYMBOL_TREE)
        ? entries.stream().map(SymbolRequests::tree).toList()
        : entries.stream().flatMap(Outline.Entry::withMembers).map(it -> flat(view, it)).toList();
  }

  private static DocumentSymbol tree(Outline.Entry entry) {
    return new DocumentSymbol(
        entry.name(),
        kind(entry),
        Positions.range(entry.extent()),
        Positions.range(entry.span()),
        entry.detail(),
        entry.members().stream().map(SymbolRequests::tree).toList());
  }

  /** With a full location, this is also the older {@code SymbolInformation}. */
  private static WorkspaceSymbol flat(View view, Outline.Entry entry) {
    return new WorkspaceSymbol(
        entry.name(), kind(entry), Either.forLeft(view.location(entry.span())), entry.container());
  }

  /** Only the kinds that every client knows. */
  private static SymbolKind kind(Outline.Entry entry) {
    return switch (entry.kind()) {
      case MODULE -> SymbolKind.Package;
      case SUB -> SymbolKind.Function;
      case VARIABLE -> SymbolKind.Variable;
      case TAG -> SymbolKind.Enum;
    };
  }
}
