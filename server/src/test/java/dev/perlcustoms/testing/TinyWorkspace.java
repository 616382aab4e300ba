package dev.perlcustoms.testing;

import com.google.common.collect.ImmutableList;
import com.google.common.util.concurrent.Futures;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** A Perl project in a temporary folder. */
public record TinyWorkspace(Path root) {
  private static final ExecutorService DEEP = Executors.newCachedThreadPool(Snapshot::newThread);

  /** What is installed around a project. */
  public enum Machine {
    /** Perl and its modules, as they are here. */
    AS_IT_IS,
    /** Perl, but not even its core modules: only models can stand in for them. */
    WITHOUT_MODULES,
    WITHOUT_PERL
  }

  public TinyWorkspace {
    ProjectText.write(root.resolve("cpanfile"), "");
  }

  public Path file(String name) {
    return root.resolve(name);
  }

  public void write(String name, String text) {
    ProjectText.write(file(name), text);
  }

  public Snapshot open(Machine machine) {
    return Snapshot.open(
        new Settings(
            ImmutableList.of(root),
            ImmutableList.of(),
            ImmutableList.of(file("stubs")),
            machine != Machine.WITHOUT_MODULES,
            machine == Machine.WITHOUT_PERL ? file("no-such-perl").toString() : null));
  }

  public FileAnalysis analyze(Snapshot snapshot, String name) {
    return onDeepStack(() -> snapshot.analyze(file(name)));
  }

  public ModuleInterface interfaceOf(Snapshot snapshot, String module) {
    return onDeepStack(() -> snapshot.interfaceOf(module, snapshot.searchPath(root)).orElseThrow());
  }

  /** Those of its statements, and the rest. */
  public static List<Problem> problems(FileAnalysis analysis) {
    return Stream.concat(
            analysis.statements().stream().map(ImportStatement::problems).flatMap(List::stream),
            analysis.problems().stream())
        .toList();
  }

  private static <T> T onDeepStack(Callable<T> work) {
    return Futures.getUnchecked(DEEP.submit(work));
  }
}
