package dev.perlcustoms.lint.rules;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Guard;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

final class FileNotFound extends Rule {
  FileNotFound() {
    super(
        "file-not-found",
        Severity.WARNING,
        """
        A `require` or `do` names a file that perl will not find.

        `require` dies, and `do` silently does nothing. Since 5.26, a plain relative name is looked for
        in `@INC` alone, and not in the working folder.

        ```perl
        require 'shapes.pl';    # './shapes.pl'
        ```

        It is not reported in an `eval` or under a condition, for an absolute path, or where the file,
        or whoever loads it, may change `@INC` as it runs. Adding `./` is an unsafe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (Dynamic load : file.dynamics()) {
      if (load.kind() == Dynamic.Kind.FILE
          && load.text().isComplete()
          && load.guard() == Guard.NONE) {
        describe(file, load, load.text().pieces().get(0)).ifPresent(report);
      }
    }
  }

  private Optional<Finding> describe(CheckedFile file, Dynamic load, String name) {
    // Headers are made by h2ph on the machine that runs the code.
    if (!name.matches("[\\w.][\\w./+-]*")
        || name.endsWith(".ph")
        || file.symbols().loadedFiles().texts().contains(name)) {
      return Optional.empty();
    }
    Path path = file.source().path();
    Project project = file.project();
    boolean beside =
        Stream.of(project.snapshot().projectRoot(path).resolve(name), path.resolveSibling(name))
            .anyMatch(place -> project.read(place.normalize()).isPresent());
    boolean searched = !name.startsWith("./") && !name.startsWith("../");
    if (searched ? RunTimeLoads.mayFind(file, name) : beside) {
      return Optional.empty();
    }
    Span place =
        file.usages().strings().stream()
            .filter(string -> load.start() <= string.start() && string.end() <= load.end())
            .map(string -> file.source().span(string.textStart(), string.textEnd()))
            .findFirst()
            .orElse(file.source().span(load.start(), load.end()));
    if (beside) {
      return Optional.of(
          finding(
                  place,
                  "\"%s\" is not in @INC, and perl does not look in the working folder. Write \"./%s\"."
                      .formatted(name, name))
              .about(name)
              .withFix(Fix.unsafe("Add \"./\"", List.of(Edit.insert(place.start(), "./")))));
    }
    // A file of settings is often optional, and read with do; the working folder may be any.
    String fileName = name.substring(name.lastIndexOf('/') + 1);
    boolean excused =
        file.source().text().startsWith("do", load.start())
            || project.loadGraph().hasFileNamed(fileName);
    return excused
        ? Optional.empty()
        : Optional.of(finding(place, "Cannot find \"%s\".".formatted(name)).about(name));
  }
}
