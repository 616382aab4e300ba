package dev.perlcustoms.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.testing.Effects;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole projects on file systems in memory that behave as those of Windows and macOS do. */
@ParameterizedClass
@ValueSource(strings = {"C:\\My Work\\shop", "\\\\host\\share\\shop", "/Users/me/shop"})
class OtherSystemsTest {
  private static final String NEAR =
      "package Near; use Exporter 'import'; our @EXPORT = 'near'; sub near {1} 1;";

  @Parameter String rootName;
  private FileSystem system;
  private Path root;

  @BeforeEach
  void mount() {
    system =
        Jimfs.newFileSystem(
            isWindows()
                ? Configuration.windows().toBuilder()
                    .setRoots("C:\\", "D:\\", "\\\\host\\share\\")
                    .build()
                : Configuration.osX());
    root = system.getPath(rootName);
    ProjectText.write(root.resolve("cpanfile"), "");
  }

  @AfterEach
  void unmount() throws IOException {
    system.close();
  }

  @Test
  void everyIdiomOfUseLibFindsItsFolder() throws IOException {
    ProjectText idioms =
        new ProjectText(Files.readString(Path.of("../test-fixtures/scenarios/search-path.txt")));
    idioms.writeTo(root);
    Snapshot snapshot = open().projectOf(root).snapshot();
    List<String> scripts =
        idioms.files.keySet().stream().filter(name -> name.startsWith("bin/")).toList();
    assertThat(scripts).hasSizeGreaterThan(20);
    for (String script : scripts) {
      ProjectText.File written = idioms.files.get(script);
      if (written.notes.stream().anyMatch(note -> note.text().equals("near"))) {
        assertThat(lastModule(snapshot, script))
            .as(written.text())
            .isEqualTo(root.resolve("vendor/Near.pm"));
      }
    }
  }

  @Test
  void aScriptMayWriteAPathAsItsSystemDoes() {
    Path far = system.getPath(isWindows() ? "D:\\perl libs" : "/opt/perl libs");
    ProjectText.write(far.resolve("Near.pm"), NEAR);
    ProjectText.write(root.resolve(".hidden/Near.pm"), NEAR);
    write("native.pl", "use lib '" + far + "'; use Near;");
    write("slashes.pl", "use lib '" + PerlPath.withSlashes(far) + "'; use Near;");
    write(
        "joined.pl",
        "use File::Spec; use lib File::Spec->rel2abs('" + far + "', __FILE__); use Near;");
    write(
        "bin/up.pl",
        "use FindBin; use lib $FindBin::Bin . '/../.hidden'; use Near;"
            .replace("/", system.getSeparator()));
    write("odd.pl", "use lib 'what?', 'a|b', \"\\0\"; use lib '.hidden'; use Near;");

    Snapshot snapshot = open().projectOf(root).snapshot();
    assertThat(List.of("native.pl", "slashes.pl", "joined.pl"))
        .allMatch(script -> far.resolve("Near.pm").equals(lastModule(snapshot, script)));
    assertThat(List.of("bin/up.pl", "odd.pl"))
        .allMatch(script -> root.resolve(".hidden/Near.pm").equals(lastModule(snapshot, script)));
  }

  @Test
  void aProjectIsWalkedConfiguredAndChecked() {
    new ProjectText(
            """
            #- perl-customs.toml
            exclude = ["t/old/*.t"]
            #- .gitignore
            /made/*.pl
            #- src/Shop/Till.pm
            package Shop::Till; use Exporter 'import'; our @EXPORT_OK = 'total'; sub total {1} 1;
            #- src/Shop/Paths.pm.in
            package Shop::Paths;
            #- t/unit/till.t
            use Shop::Paths; use Shop::Till 'totl'; use Gone;
            #- t/old/gone.t
            use Gone;
            #- made/gone.pl
            use Gone;
            """)
        .writeTo(root);
    assertThat(findings())
        .containsExactly(
            "t/unit/till.t unknown-export totl", "t/unit/till.t module-not-found Gone");
    Snapshot snapshot = open().projectOf(root).snapshot();
    assertThat(snapshot.moduleNames(List.of(root.resolve("src")))).containsExactly("Shop::Till");
  }

  @Test
  void aModuleThatIsFoundOnlyByIgnoringCaseIsReported() {
    write("lib/Shop/Till.pm", "package Shop::Till; 1;");
    write("a.pl", "use Shop::till;");
    write("b.pl", "use parent 'shop::Till'; sub later { require SHOP::TILL }");
    write("c.pl", "use Shop::Till; require Shop::Till;");
    assertThat(findings())
        .containsExactly(
            "a.pl module-case-mismatch Shop::till",
            "b.pl module-case-mismatch shop::Till",
            "b.pl module-case-mismatch SHOP::TILL");
  }

  @Test
  void aFileHasOneIdentityInAnyLetterCase() {
    write("lib/Near.pm", "1;");
    write("run.pl", "use lib 'LIB'; use Near;");
    Projects projects = open();
    Path near = projects.identity(root.resolve("Lib/NEAR.pm"));
    assertThat(near).hasToString(root.resolve("lib/Near.pm").toString());

    Snapshot edited = projects.withText(near, NEAR).projectOf(near).snapshot();
    assertThat(Effects.of(edited.analyze(root.resolve("run.pl")).statements().get(1)))
        .containsExactly("near");
  }

  private boolean isWindows() {
    return !rootName.startsWith("/");
  }

  private void write(String name, String text) {
    ProjectText.write(root.resolve(name), text);
  }

  private Projects open() {
    ImmutableList<Path> none = ImmutableList.of();
    Settings settings =
        new Settings(ImmutableList.of(root), none, none, /* systemInc= */ false, "no-perl");
    return Projects.open(
        new Projects.Opening(settings, ImmutableList.of(root), Rules.codes(), /* strict= */ true));
  }

  private Path lastModule(Snapshot snapshot, String script) {
    return Iterables.getLast(snapshot.analyze(root.resolve(script)).statements()).moduleFile();
  }

  private List<String> findings() {
    Projects projects = open();
    Linter linter = new Linter(Rules.ALL, Map.of());
    return projects.files().stream()
        .flatMap(file -> linter.check(projects.projectOf(file), file).stream())
        .filter(finding -> finding.severity() != Severity.HINT)
        .map(
            finding ->
                String.join(
                    " ",
                    PerlPath.withSlashes(root.relativize(finding.span().file().path())),
                    finding.code(),
                    finding.symbol()))
        .toList();
  }
}
