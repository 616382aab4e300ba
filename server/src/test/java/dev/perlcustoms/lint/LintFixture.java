package dev.perlcustoms.lint;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.testing.ProjectText.Mark;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a {@link ProjectText}, which has {@code lib/Shop.pm} unless it brings its own. */
public final class LintFixture {
  private record Marker(String place, Mark mark) {}

  private final Path root;
  private final Map<String, ProjectText.File> files;
  private final List<Marker> markers = new ArrayList<>();

  public LintFixture(Path root, String text) {
    ProjectText project = new ProjectText(text).with("shop");
    project.writeTo(root);
    this.root = root;
    this.files = project.files;
    files.forEach(
        (name, file) ->
            file.marks.forEach(
                mark ->
                    markers.add(
                        new Marker(
                            place(name, mark.line(), mark.column(), mark.width(), mark.code()),
                            mark))));
  }

  /** Asserts that these rules find, in all files, just what is marked. */
  public void check(String... codes) {
    Project project = project();
    List<Finding> findings =
        project
            .files()
            .flatMap(file -> linter(codes).check(project, file.path()).stream())
            .toList();
    assertThat(Lists.transform(findings, this::place))
        .as("%s", Lists.transform(findings, Finding::message))
        .containsExactlyInAnyOrderElementsOf(Lists.transform(markers, Marker::place));
    for (Marker marker : markers) {
      assertThat(findings)
          .filteredOn(finding -> place(finding).equals(marker.place))
          .anySatisfy(
              finding -> {
                assertThat(finding.message()).contains(marker.mark.messagePart());
                assertThat(finding.severity().name()).containsIgnoringCase(marker.mark.severity());
              });
    }
  }

  /** The first file after fixing, once it is asserted that fixing again changes nothing. */
  public String fixed(boolean allowUnsafe, String... codes) {
    Fixer fixer = new Fixer(linter(codes), allowUnsafe);
    String once = fixer.fix(project(), firstPath()).rewrite().after();
    ProjectText.write(firstPath(), once);
    assertThat(fixer.fix(project(), firstPath()).rewrite().after()).isEqualTo(once);
    return once;
  }

  public CheckedFile firstFile() {
    return new CheckedFile(project(), firstPath());
  }

  private Path firstPath() {
    return root.resolve(files.keySet().iterator().next());
  }

  private Project project() {
    Settings settings =
        new Settings(ImmutableList.of(root), ImmutableList.of(), ImmutableList.of(), true, null);
    return Project.of(Snapshot.open(settings), Config.defaults(root));
  }

  private static Linter linter(String... codes) {
    Set<String> wanted = Set.of(codes);
    assertThat(Rules.codes()).containsAll(wanted);
    return new Linter(
        Rules.ALL, Maps.toMap(Rules.codes(), code -> wanted.contains(code) ? Level.ON : Level.OFF));
  }

  private String place(Finding finding) {
    Span span = finding.span();
    return place(
        root.relativize(span.file().path()).toString(),
        span.line(),
        span.file().lines().utf16Column(span.start()),
        span.end() - span.start(),
        finding.code());
  }

  private static String place(String file, long line, int column, int width, String code) {
    return "%s:%s:%s+%s %s".formatted(file, line, column, width, code);
  }
}
