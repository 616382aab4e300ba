package dev.perlcustoms.lsp.feature;

import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.rename.ModuleMove;
import dev.perlcustoms.ide.rename.Rename;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.session.ProgressBar;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/** Renames of names and of files. */
public record Renaming(Session session) {
  public void route(Router router) {
    router.query("textDocument/prepareRename", PrepareRenameParams.class, Renaming::prepare);
    router.query("textDocument/rename", RenameParams.class, this::rename);
    router.query("workspace/willRenameFiles", RenameFilesParams.class, Renaming::move);
  }

  private static PrepareRenameResult prepare(View view, PrepareRenameParams params) {
    view.checkEditable(view.path(params.getTextDocument()));
    Span name = view.at(params, Rename::prepare);
    return new PrepareRenameResult(Positions.range(name), name.text());
  }

  private WorkspaceEdit rename(View view, RenameParams params) {
    try (ProgressBar bar = ProgressBar.ofRequest(session, "Renaming", params.getWorkDoneToken())) {
      Rename rename =
          fresh(view)
              .at(params, (codebase, file, offset) -> Rename.at(codebase, file, offset, bar));
      WorkspaceEdit edit = view.edit(rename.to(params.getNewName()));
      rename.caveat().ifPresent(session::warn);
      return edit;
    }
  }

  private static @Nullable WorkspaceEdit move(View view, RenameFilesParams params) {
    Map<Path, Path> moves = new LinkedHashMap<>();
    params
        .getFiles()
        .forEach(it -> moves.put(view.path(it.getOldUri()), view.path(it.getNewUri())));
    Change change = ModuleMove.of(fresh(view).codebase(), moves);
    return change.isEmpty() ? null : view.edit(change);
  }

  /** An edit to a closed file that has changed since we read it would damage it. */
  private static View fresh(View view) {
    return view.with(view.codebase().refreshed());
  }
}
