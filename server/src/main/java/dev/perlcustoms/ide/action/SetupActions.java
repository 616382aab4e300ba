package dev.perlcustoms.ide.action;

import com.google.common.base.Joiner;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.NewModule;
import dev.perlcustoms.ide.diagnostics.ShownFindings;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts a new module, and tells the project where a module that was not found lies. */
public final class SetupActions implements Action.Source {
  private static final int MOST_FOLDERS = 5000;
  private static final int DEEPEST = 6;
  private static final Pattern INCLUDE_PATHS =
      Pattern.compile("(?m)^[ \\t]*[\"']?includePaths[\"']?[ \\t]*=[ \\t]*\\[(\\s*\\])?");

  @Override
  public List<Action> at(Codebase codebase, Span selection) {
    SourceFile file = selection.file();
    List<Action> actions = new ArrayList<>();
    if (file.text().isBlank()) {
      String newline = new Layout(file).newline();
      NewModule.packageLine(codebase.analyze(file.path()))
          .ifPresent(
              line ->
                  actions.add(
                      new Action(
                          "Add \"" + line + "\"",
                          Action.Kind.QUICK_FIX,
                          () ->
                              Change.in(
                                  file,
                                  List.of(
                                      new Edit(
                                          0,
                                          file.text().length(),
                                          line + newline.repeat(2) + "1;" + newline))))));
    }
    for (Finding finding : ShownFindings.touching(codebase, selection)) {
      if (finding.code().equals(Problem.Kind.MODULE_NOT_FOUND.code()) && finding.symbol() != null) {
        Path root = codebase.config(file.path()).root();
        folderOf(ModuleName.of(finding.symbol()), root)
            .ifPresent(
                folder ->
                    actions.add(
                        new Action(
                            "Add \"%s\" to includePaths in %s".formatted(folder, Config.FILE_NAME),
                            Action.Kind.QUICK_FIX,
                            () -> include(codebase, root.resolve(Config.FILE_NAME), folder),
                            finding,
                            /* preferred= */ false)));
      }
    }
    return actions;
  }

  /**
   * The nearest to the root, also among those that git ignores, as it does most bundled libraries.
   */
  private static Optional<String> folderOf(ModuleName module, Path root) {
    Traverser<File> folders =
        Traverser.forTree(
            folder ->
                root.relativize(folder.toPath()).getNameCount() < DEEPEST
                    ? below(folder)
                    : List.of());
    return Streams.stream(folders.breadthFirst(root.toFile()))
        .limit(MOST_FOLDERS)
        .filter(folder -> new File(folder, module.key()).isFile())
        .map(folder -> Joiner.on('/').join(root.relativize(folder.toPath())))
        .map(folder -> folder.isEmpty() ? "." : folder)
        .findFirst();
  }

  private static List<File> below(File folder) {
    File[] found =
        folder.listFiles(
            entry -> !entry.getName().matches("\\..*|node_modules|blib") && entry.isDirectory());
    return found == null ? List.of() : Stream.of(found).sorted().toList();
  }

  private static Change include(Codebase codebase, Path path, String folder) {
    String quoted = '"' + folder.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    SourceFile config = codebase.readable(path).orElse(null);
    if (config == null) {
      return Change.creating(path, "includePaths = [" + quoted + "]\n");
    }
    Matcher list = INCLUDE_PATHS.matcher(config.text());
    Edit edit =
        !list.find()
            ? Edit.insert(0, "includePaths = [" + quoted + "]" + new Layout(config).newline())
            : list.group(1) == null
                ? Edit.insert(list.end(), quoted + ", ")
                : Edit.insert(list.start(1), quoted);
    return Change.in(config, List.of(edit));
  }
}
