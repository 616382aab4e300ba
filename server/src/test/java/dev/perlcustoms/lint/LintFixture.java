package dev.perlcustoms.lint;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A tiny Perl project, written as one string. A line {@code #- lib/Shop.pm} starts a file; the text
 * before the first is {@code main.pl}. A line of carets says what is found on the line above, and
 * may give a part of the message:
 *
 * <pre>
 * use Shop qw(totl);
 * #           ^^^^ unknown-export: did you mean
 * </pre>
 *
 * Markers are not written to the files. {@code lib/Shop.pm} is there unless it is given.
 */
public final class LintFixture {
  private static final Pattern MARKER = Pattern.compile("#? *(\\^+) ([a-z-]+)(?:: (.*))?");
  private static final String SHOP =
      """
      package Shop;
      use Exporter 'import';
      our $VERSION = '1.5';
      our @EXPORT = qw(greet);
      our @EXPORT_OK = qw(total tax refund RATE $CURRENCY @SHELF %STOCK);
      our %EXPORT_TAGS = (sums => [qw(total tax)]);
      our ($CURRENCY, @SHELF, %STOCK);
      sub greet { 1 }
      sub total { 2 }
      sub tax { 3 }
      sub refund { 4 }
      sub RATE () { 5 }
      sub secret { 6 }
      1;
      """;

  private record Marker(String place, String messagePart) {}

  private final Path root;
  private final Map<String, String> files = new LinkedHashMap<>();
  private final List<Marker> markers = new ArrayList<>();

  public LintFixture(Path root, String text) {
    this.root = root;
    String name = "main.pl";
    for (String line : text.split("(?<=\n)", -1)) {
      Matcher marker = MARKER.matcher(line.stripTrailing());
      if (line.startsWith("#- ")) {
        name = line.substring(3).strip();
      } else if (marker.matches()) {
        long above = files.get(name).lines().count();
        String place =
            place(name, above, marker.start(1), marker.group(1).length(), marker.group(2));
        markers.add(new Marker(place, Strings.nullToEmpty(marker.group(3))));
      } else {
        files.merge(name, line, String::concat);
      }
    }
    files.putIfAbsent("lib/Shop.pm", SHOP);
    files.putIfAbsent("cpanfile", "");
    files.forEach((file, content) -> write(root.resolve(file), content));
  }

  public static void write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
          .anySatisfy(finding -> assertThat(finding.message()).contains(marker.messagePart));
    }
  }

  /** The first file after fixing, once it is asserted that fixing again changes nothing. */
  public String fixed(boolean allowUnsafe, String... codes) {
    Fixer fixer = new Fixer(linter(codes), allowUnsafe);
    String once = fixer.fix(project(), firstPath()).rewrite().after();
    write(firstPath(), once);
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
