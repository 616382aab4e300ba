package dev.perlcustoms.semantics.resolve;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.SemanticFile;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a sub that has no body in Perl in its package's manual. */
final class Documented {
  private Documented() {}

  /** The first heading or item that names the sub, in the module or the {@code .pod} beside it. */
  static Optional<Definition> find(SemanticFile client, String packageName, String name) {
    Project project = client.project();
    Pattern heading =
        Pattern.compile(
            "(?m)^=(?:head\\d|item)\\b(?:[ \\t*]*\\n\\n)?.*?(?<![\\w$@%])("
                + Pattern.quote(name)
                + ")\\b(?!::)");
    return project.snapshot().locate(packageName, client.analysis().searchPath()).stream()
        .flatMap(
            module ->
                Stream.of(
                    module, module.resolveSibling(ModuleName.of(packageName).lastPart() + ".pod")))
        .flatMap(path -> project.read(path).stream())
        .flatMap(
            manual ->
                heading
                    .matcher(manual.text())
                    .results()
                    .map(found -> manual.span(found.start(1), found.end(1))))
        .findFirst()
        .map(place -> new Definition(packageName, name, place, null));
  }
}
