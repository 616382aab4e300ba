package dev.perlcustoms.lsp.feature;

import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.ide.navigation.FileInterfaces;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.View;
import dev.perlcustoms.source.Span;
import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.validation.NonNull;
import org.jspecify.annotations.Nullable;

/** The request {@code perlCustoms/moduleInterface}. The records are its JSON. */
public final class InterfaceView {
  public record Params(@NonNull TextDocumentIdentifier textDocument) {}

  public record Answer(List<ModuleEntry> modules) {}

  public record ModuleEntry(
      String name,
      @Nullable String version,
      @Nullable String exporter,
      boolean complete,
      @Nullable String reason,
      @Nullable Location location,
      List<ExportEntry> exports,
      List<TagEntry> tags) {}

  public record ExportEntry(
      String name, boolean byDefault, @Nullable String signature, @Nullable Location location) {}

  public record TagEntry(String name, List<String> members, @Nullable Location location) {}

  private InterfaceView() {}

  public static void route(Router router) {
    router.query("perlCustoms/moduleInterface", Params.class, InterfaceView::answer);
  }

  private static Answer answer(View view, Params params) {
    return new Answer(
        FileInterfaces.of(view.codebase(), view.path(params.textDocument())).stream()
            .map(offered -> module(view, offered))
            .toList());
  }

  private static ModuleEntry module(View view, ModuleInterface offered) {
    return new ModuleEntry(
        offered.module(),
        offered.version(),
        offered.exporter(),
        offered.complete(),
        offered.reason(),
        location(view, offered.declaration()),
        offered.exports().stream().map(export -> export(view, export)).toList(),
        offered.tags().stream()
            .map(tag -> new TagEntry(tag.name(), tag.members().texts(), location(view, tag.span())))
            .toList());
  }

  private static ExportEntry export(View view, Export export) {
    return new ExportEntry(
        export.name(),
        export.byDefault(),
        FileInterfaces.signature(view.codebase(), export).orElse(null),
        FileInterfaces.place(export).map(view::location).orElse(null));
  }

  private static @Nullable Location location(View view, @Nullable Span span) {
    return span == null ? null : view.location(span);
  }
}
