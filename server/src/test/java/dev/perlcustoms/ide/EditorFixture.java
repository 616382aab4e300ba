package dev.perlcustoms.ide;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.Settings;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A {@link ProjectText} in an editor. It has Shop and Tools unless it brings its own. */
public record EditorFixture(Path root, Codebase codebase, Path file, int offset) {
  public interface Question<A> {
    A ask(Codebase codebase, Path file, int offset);
  }

  public static EditorFixture of(Path root, String text) {
    ProjectText project = new ProjectText(text).with("documented-shop");
    project.writeTo(root);
    String name =
        project.files.keySet().stream()
            .filter(each -> project.files.get(each).cursor >= 0)
            .findFirst()
            .orElse(null);
    return name == null
        ? new EditorFixture(root, open(root), root.resolve("main.pl"), 0)
        : new EditorFixture(root, open(root), root.resolve(name), project.files.get(name).cursor);
  }

  /** The text of a file that every fixture has. */
  public static String shared(String name) {
    return new ProjectText("").with("documented-shop").files.get(name).text();
  }

  public static Codebase open(Path root) {
    ImmutableList<Path> none = ImmutableList.of();
    Settings settings =
        new Settings(ImmutableList.of(root), none, none, /* systemInc= */ false, null);
    return Codebase.open(settings, Codebase.Options.DEFAULT);
  }

  public <A> A ask(Question<A> question) {
    return question.ask(codebase, file, offset);
  }

  public SourceFile source() {
    return codebase.source(file);
  }

  /** Such as {@code lib/Shop.pm:9 total}. */
  public String show(Span span) {
    return (root.relativize(span.file().path()) + ":" + span.line() + " " + span.text()).strip();
  }

  public List<String> show(List<Span> spans) {
    return spans.stream().map(this::show).toList();
  }

  /** The lines that a change makes anew, each after its file's name. */
  public String changedLines(Change change) {
    return change.edits().keySet().stream()
        .flatMap(
            changed ->
                Edit.apply(changed.text(), change.edits().get(changed))
                    .lines()
                    .filter(line -> changed.text().lines().noneMatch(line::equals))
                    .map(line -> root.relativize(changed.path()) + ": " + line + "\n"))
        .sorted(Comparator.comparing(line -> line.substring(0, line.indexOf(':'))))
        .collect(Collectors.joining());
  }
}
