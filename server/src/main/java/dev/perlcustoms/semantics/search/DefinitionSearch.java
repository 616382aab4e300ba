package dev.perlcustoms.semantics.search;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Operand;
import dev.perlcustoms.usage.Surroundings;
import dev.perlcustoms.usage.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Where one definition is mentioned in a project: what references lists and rename changes.
 * Interrupting the thread ends the search.
 *
 * @param files all that may mention it, in order
 */
public record DefinitionSearch(Project project, Definition definition, ImmutableList<Path> files) {
  public static DefinitionSearch of(
      Project project, Path origin, Definition definition, SearchProgress progress) {
    readAhead(project, SymbolName.of(definition.name()).identifier(), progress);
    Stream<Path> reached = new UsageSearch(project).reachOf(definition, origin).stream();
    Stream<Path> home = Stream.ofNullable(definition.span()).map(span -> span.file().path());
    return new DefinitionSearch(
        project,
        definition,
        Stream.concat(reached, home).distinct().sorted().collect(toImmutableList()));
  }

  /** Evaluating the files that have the word is most of the work, and can be done on all cores. */
  private static void readAhead(Project project, String word, SearchProgress progress) {
    List<SourceFile> files = project.mentioning(word).toList();
    AtomicInteger done = new AtomicInteger();
    AllCores.forEach(
        files,
        file -> {
          if (Surroundings.isInCode(file, word)) {
            project.snapshot().analyze(file.path());
          }
          progress.report(done.incrementAndGet(), files.size());
        });
  }

  /** The mentions that certainly lead to it. */
  public ImmutableList<Mention.OfName> mentions() {
    return ImmutableList.copyOf(
        Iterables.concat(
            AllCores.map(files, file -> FileNames.in(project, file).mentionsOf(definition))));
  }

  /**
   * The names of all method calls that may reach it: the certain ones, those on an object of
   * unknown class, and those on a class above its own.
   */
  public Stream<Span> possibleCalls() {
    Span place = definition.span();
    SymbolName name = SymbolName.of(definition.name());
    if (place == null || !name.isSub()) {
      return Stream.empty();
    }
    NameReach reach =
        new NameReach(Resolver.of(project, place.file().path()), definition.packageName(), name);
    return project
        .mentioning(name.identifier())
        .flatMap(reach::usesIn)
        .filter(
            use ->
                use.usage().kind() == Usage.Kind.METHOD
                    && (use.certain() || !staysInAnotherClass(use)))
        .map(use -> use.file().span(use.usage().nameStart(), use.usage().end()));
  }

  /** Whether it is the likes of {@code shift->close}, in an unrelated class with such a method. */
  private boolean staysInAnotherClass(UsageSearch.Use call) {
    return call.usage().site().receiver() instanceof Operand.Invocant invocant
        && invocant.inMethod()
        && !project.hierarchy().mayMeet(invocant.packageName(), definition.packageName())
        && Resolver.of(project, call.file().path())
            .definitionOf(call.usage())
            .filter(found -> !Origins.same(found, definition))
            .isPresent();
  }
}
