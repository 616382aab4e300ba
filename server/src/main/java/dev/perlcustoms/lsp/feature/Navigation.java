package dev.perlcustoms.lsp.feature;

import dev.perlcustoms.ide.hover.Hovers;
import dev.perlcustoms.ide.navigation.FindReferences;
import dev.perlcustoms.ide.navigation.GotoDefinition;
import dev.perlcustoms.ide.navigation.Hierarchy;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.session.ProgressBar;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import dev.perlcustoms.source.Span;
import java.util.List;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.ImplementationParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.ReferenceParams;
import org.jspecify.annotations.Nullable;

/** The requests about the word under the cursor. */
public record Navigation(Session session) {
  public void route(Router router) {
    router.query("textDocument/definition", DefinitionParams.class, Navigation::definition);
    router.query("textDocument/hover", HoverParams.class, Navigation::hover);
    router.query("textDocument/references", ReferenceParams.class, this::references);
    router.query(
        "textDocument/implementation",
        ImplementationParams.class,
        (view, params) ->
            view.at(params, Hierarchy::implementations).stream().map(view::location).toList());
    router.query(
        "textDocument/documentHighlight", DocumentHighlightParams.class, Navigation::highlights);
  }

  private static List<Object> definition(View view, DefinitionParams params) {
    return view.at(params, GotoDefinition::at).stream()
        .flatMap(jump -> jump.to().stream().map(target -> target(view, jump.from(), target)))
        .toList();
  }

  private static Object target(View view, Span from, Span to) {
    Location target = view.location(to);
    return view.can(Ability.DEFINITION_LINKS)
        ? new LocationLink(
            target.getUri(), target.getRange(), target.getRange(), Positions.range(from))
        : target;
  }

  private static @Nullable Hover hover(View view, HoverParams params) {
    return view.at(params, Hovers::at)
        .map(
            it ->
                new Hover(
                    view.markup(it.text(), Ability.HOVER_MARKDOWN), Positions.range(it.span())))
        .orElse(null);
  }

  private List<Location> references(View view, ReferenceParams params) {
    boolean withDefinition =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    try (ProgressBar bar =
        ProgressBar.ofRequest(session, "Finding references", params.getWorkDoneToken())) {
      return view
          .at(
              params,
              (codebase, file, offset) -> FindReferences.inWorkspace(codebase, file, offset, bar))
          .stream()
          .filter(reference -> withDefinition || !reference.defines())
          .map(reference -> view.location(reference.span()))
          .toList();
    }
  }

  private static List<DocumentHighlight> highlights(View view, DocumentHighlightParams params) {
    return view.at(params, FindReferences::inFile).stream()
        .map(
            reference ->
                new DocumentHighlight(
                    Positions.range(reference.span()),
                    reference.defines() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read))
        .toList();
  }
}
