package dev.perlcustoms.lsp.feature;

import dev.perlcustoms.ide.hover.InlayHints;
import dev.perlcustoms.ide.navigation.GotoDefinition;
import dev.perlcustoms.ide.navigation.Importers;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.View;
import dev.perlcustoms.source.SourceFile;
import java.util.List;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** What the editor draws into the text: inlay hints, code lenses and links. */
public final class Annotations {
  private static final String SHOW_REFERENCES = "perlCustoms.showReferences";

  private Annotations() {}

  public static void route(Router router) {
    router.query("textDocument/inlayHint", InlayHintParams.class, Annotations::hints);
    router.query("textDocument/codeLens", CodeLensParams.class, Annotations::lenses);
    router.query("textDocument/documentLink", DocumentLinkParams.class, Annotations::links);
  }

  private static List<InlayHint> hints(View view, InlayHintParams params) {
    SourceFile file = view.source(params.getTextDocument());
    return InlayHints.in(view.codebase(), Positions.span(file, params.getRange())).stream()
        .map(
            hint -> {
              InlayHint shown =
                  new InlayHint(
                      Positions.position(file, hint.offset()), Either.forLeft(hint.label()));
              shown.setPaddingLeft(true);
              shown.setTooltip(view.markup(hint.tooltip(), Ability.HOVER_MARKDOWN));
              return shown;
            })
        .toList();
  }

  private static List<CodeLens> lenses(View view, CodeLensParams params) {
    return Importers.of(view.codebase(), view.path(params.getTextDocument())).stream()
        .map(sub -> new CodeLens(Positions.range(sub.name()), command(view, sub), null))
        .toList();
  }

  private static Command command(View view, Importers.Exported sub) {
    int count = sub.importers().size();
    String title =
        switch (count) {
          case 0 -> "not imported in this workspace";
          case 1 -> "imported by 1 file";
          default -> "imported by " + count + " files";
        };
    if (count == 0 || !view.can(Ability.SHOW_REFERENCES)) {
      return new Command(title, "");
    }
    Location here = view.location(sub.name());
    List<Location> importers = sub.importers().stream().map(view::location).toList();
    return new Command(
        title, SHOW_REFERENCES, List.of(here.getUri(), here.getRange().getStart(), importers));
  }

  private static List<DocumentLink> links(View view, DocumentLinkParams params) {
    return GotoDefinition.links(view.codebase(), view.path(params.getTextDocument())).stream()
        .map(link -> new DocumentLink(Positions.range(link.span()), view.uri(link.target())))
        .toList();
  }
}
