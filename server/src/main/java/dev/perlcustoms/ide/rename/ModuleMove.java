package dev.perlcustoms.ide.rename;

import com.google.common.collect.ImmutableListMultimap;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.docs.Pod;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps a module's name in step with its file. */
public final class ModuleMove {
  private final Codebase codebase;
  private final Set<Path> moved;
  private final ImmutableListMultimap.Builder<SourceFile, Edit> edits =
      ImmutableListMultimap.builder();

  private ModuleMove(Codebase codebase, Set<Path> moved) {
    this.moved = moved;
    this.codebase = codebase;
  }

  /** The edits to make just before files or folders move from each key to its value. */
  public static Change of(Codebase codebase, Map<Path, Path> moves) {
    ModuleMove move = new ModuleMove(codebase, moves.keySet());
    moves.forEach(
        (from, to) ->
            codebase.files().stream()
                .filter(file -> file.startsWith(from) && codebase.owns(file))
                .flatMap(file -> codebase.readAnalysis(file).stream())
                .forEach(
                    module -> move.add(module, to.resolve(from.relativize(module.file().path())))));
    return new Change(move.edits.build());
  }

  private void add(FileAnalysis module, Path destination) {
    for (String oldName : module.packages()) {
      ModuleName.of(oldName)
          .libraryOf(module.file().path())
          .flatMap(
              library ->
                  ModuleName.ofFile(destination, List.of(library))
                      .map(ModuleName::text)
                      .or(
                          () ->
                              ModuleName.ofFile(destination, module.searchPath())
                                  .map(ModuleName::text)))
          .filter(newName -> !newName.equals(oldName) && ModuleName.isValid(newName))
          .ifPresent(newName -> rename(module.file(), oldName, newName));
    }
  }

  private void rename(SourceFile module, String oldName, String newName) {
    String lastPart = ModuleName.of(oldName).lastPart();
    codebase.filesWith(lastPart).stream()
        .filter(codebase::owns)
        .flatMap(file -> codebase.readAnalysis(file).stream())
        // Another project of the workspace may have a module of the same name.
        .filter(
            client ->
                client.file().path().equals(module.path())
                    || codebase.locate(client, oldName).map(module.path()::equals).orElse(true))
        .forEach(client -> renameIn(client, oldName, newName));
    // A .pod that stays behind still documents the old name.
    Synopsis.manuals(codebase, module)
        .filter(manual -> moved.stream().anyMatch(manual.path()::startsWith))
        .flatMap(manual -> inTitle(manual, oldName).stream())
        .forEach(title -> edits.put(title.file(), Edit.replace(title, newName)));
  }

  /** The module's name in its POD's NAME section, perhaps within {@code B<>} or {@code C<>}. */
  private static Optional<Span> inTitle(SourceFile manual, String name) {
    Pattern whole = Pattern.compile("(?<![\\w:])" + Pattern.quote(name) + "(?!\\w|::)");
    return Pod.of(manual)
        .title()
        .flatMap(
            title ->
                whole
                    .matcher(title.text())
                    .results()
                    .findFirst()
                    .map(
                        match ->
                            manual.span(
                                title.start() + match.start(), title.start() + match.end())));
  }

  private void renameIn(FileAnalysis client, String oldName, String newName) {
    Mentions mentions = Mentions.in(client);
    mentions
        .all(Mention.OfModule.class)
        .filter(mention -> mention.module().equals(oldName))
        .forEach(mention -> edits.put(client.file(), Edit.replace(mention.span(), newName)));
    mentions
        .all(Mention.OfFile.class)
        .filter(mention -> mention.path().equals(ModuleName.of(oldName).key()))
        .forEach(
            mention ->
                edits.put(
                    client.file(), Edit.replace(mention.span(), ModuleName.of(newName).key())));
  }
}
