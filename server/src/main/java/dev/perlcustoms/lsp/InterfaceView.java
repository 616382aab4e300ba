package dev.perlcustoms.lsp;

import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.ide.FileInterfaces;
import dev.perlcustoms.source.Span;
import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.jspecify.annotations.Nullable;

/** The request {@code perlCustoms/moduleInterface}. The records are its JSON. */
final class InterfaceView {
  record Params(TextDocumentIdentifier textDocument) {}

  record Answer(List<ModuleEntry> modules) {}

  record ModuleEntry(
      String name,
      @Nullable String version,
      @Nullable String exporter,
      boolean complete,
      @Nullable String reason,
      @Nullable Location location,
      List<ExportEntry> exports,
      List<TagEntry> tags) {}

  record ExportEntry(
      String name, boolean byDefault, @Nullable String signature, @Nullable Location location) {}

  record TagEntry(String name, List<String> members, @Nullable Location location) {}

  private InterfaceView() {}

  static void route(Router router) {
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
