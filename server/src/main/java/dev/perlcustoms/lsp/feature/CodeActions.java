package dev.perlcustoms.lsp.feature;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.ide.action.Action;
import dev.perlcustoms.lsp.diagnostics.Diagnostics;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Json;
import dev.perlcustoms.lsp.protocol.Parameters;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.validation.NonNull;
import org.jspecify.annotations.Nullable;

/** Offers the actions of all {@code sources}, in the best form that the client knows. */
public record CodeActions(Session session, List<Action.Source> sources) {
  public static final String APPLY = "perlCustoms.applyAction";
  public static final ImmutableMap<Action.Kind, String> KINDS =
      ImmutableMap.of(
          Action.Kind.QUICK_FIX, CodeActionKind.QuickFix,
          Action.Kind.REWRITE, CodeActionKind.RefactorRewrite,
          Action.Kind.ORGANIZE_IMPORTS, CodeActionKind.SourceOrganizeImports,
          Action.Kind.FIX_ALL, CodeActionKind.SourceFixAll);

  /** What the client hands back to have an action worked out. */
  record Ticket(
      @NonNull String uri, @Nullable Integer version, int start, int end, @NonNull String title) {}

  public void route(Router router) {
    router.query("textDocument/codeAction", CodeActionParams.class, this::offer);
    router.query("codeAction/resolve", CodeAction.class, this::resolve);
  }

  private List<Object> offer(View view, CodeActionParams params) {
    Span selection = Positions.span(view.source(params.getTextDocument()), params.getRange());
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    return actions(view, selection)
        .filter(action -> only == null || only.stream().anyMatch(kind -> isOfKind(action, kind)))
        .flatMap(action -> present(view, selection, action).stream())
        .toList();
  }

  private Stream<Action> actions(View view, Span selection) {
    return view.isReadOnly(selection.file().path())
        ? Stream.empty()
        : sources.stream().flatMap(source -> source.at(view.codebase(), selection).stream());
  }

  private static boolean isOfKind(Action action, String kind) {
    return kind.isEmpty() || (KINDS.get(action.kind()) + ".").startsWith(kind + ".");
  }

  private static Optional<Object> present(View view, Span selection, Action action) {
    Path file = selection.file().path();
    // A fix is found again by its finding, since two in one selection may share a title.
    Span place = action.fixes() == null ? selection : action.fixes().span();
    Ticket ticket =
        new Ticket(view.uri(file), view.version(file), place.start(), place.end(), action.title());
    if (!view.can(Ability.ACTION_LITERALS)) {
      return Optional.of(new Command(action.title(), APPLY, List.of(ticket)));
    }
    CodeAction offered = new CodeAction(action.title());
    offered.setKind(KINDS.get(action.kind()));
    if (action.fixes() != null) {
      offered.setDiagnostics(List.of(Diagnostics.of(view, action.fixes())));
      offered.setIsPreferred(action.preferred());
    }
    if (action.fixes() == null && view.can(Ability.ACTION_RESOLVE)) {
      offered.setData(ticket);
      return Optional.of(offered);
    }
    try {
      offered.setEdit(view.edit(action.change().get()));
      return Optional.of(offered);
    } catch (RefusedException e) {
      return Optional.empty();
    }
  }

  private CodeAction resolve(View view, CodeAction action) {
    if (action.getEdit() == null) {
      action.setEdit(redeem(view, action.getData()));
    }
    return action;
  }

  /** For a client that knows actions only as commands. */
  public void apply(View view, @Nullable List<Object> arguments) {
    WorkspaceEdit edit =
        redeem(view, arguments == null || arguments.isEmpty() ? null : arguments.get(0));
    var unused = session.client().applyEdit(new ApplyWorkspaceEditParams(edit));
  }

  private WorkspaceEdit redeem(View view, @Nullable Object data) {
    Ticket ticket = Parameters.read(Json.of(data), Ticket.class);
    SourceFile file = view.codebase().source(view.path(ticket.uri()));
    return Optional.of(ticket)
        .filter(it -> Objects.equals(it.version(), view.version(file.path())))
        .flatMap(
            it ->
                actions(view, file.span(it.start(), it.end()))
                    .filter(action -> action.title().equals(it.title()))
                    .findFirst())
        .map(action -> view.edit(action.change().get()))
        .orElseThrow(() -> new RefusedException("The file has changed since this was offered."));
  }
}
