package dev.perlcustoms.ide.rename;

import com.google.common.collect.ImmutableListMultimap;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Keeps a module's name in step with its file. */
public final class ModuleMove {
  private final Codebase codebase;
  private final ImmutableListMultimap.Builder<SourceFile, Edit> edits =
      ImmutableListMultimap.builder();

  private ModuleMove(Codebase codebase) {
    this.codebase = codebase;
  }

  /** The edits to make just before files or folders move from each key to its value. */
  public static Change of(Codebase codebase, Map<Path, Path> moves) {
    ModuleMove move = new ModuleMove(codebase);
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
    Pattern title = Pattern.compile("(?m)^=head1 NAME\\s+(" + Pattern.quote(oldName) + ")(?=\\s)");
    title
        .matcher(module.text())
        .results()
        .forEach(match -> edits.put(module, new Edit(match.start(1), match.end(1), newName)));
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
