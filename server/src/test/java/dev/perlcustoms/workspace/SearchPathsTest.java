package dev.perlcustoms.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.testing.TinyWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchPathsTest {
  private static final String NOWHERE = "nowhere";

  @TempDir Path root;
  private Snapshot snapshot;

  @Test
  void aNestedLibAddsToTheProjects() {
    open("Makefile.PL", "lib/|Shop", "t/unit/lib/|Helper");
    assertThat(found("Shop", "t/unit/a.t")).isEqualTo("lib");
    assertThat(found("Helper", "t/unit/a.t")).isEqualTo("t/unit/lib");
    assertThat(snapshot.projectRoot(root.resolve("t/unit/a.t"))).isEqualTo(root);
  }

  @Test
  void soItDoesWithoutABuildFile() {
    open("lib/|Shop", "t/unit/lib/|Helper");
    assertThat(found("Shop", "t/unit/a.t")).isEqualTo("lib");
    assertThat(snapshot.projectRoot(root.resolve("t/unit/a.t"))).isEqualTo(root);
  }

  @Test
  void foldersAreInferredFromPackageLines() {
    open("|Glaze", "src/lib/|Kiln::Oven", "cgi-bin/|Web::Page", "plugins/fan/perl/|Kiln::Fan");
    assertThat(found("Glaze", "t/a.t")).isEmpty();
    assertThat(found("Kiln::Oven", "t/a.t")).isEqualTo("src/lib");
    assertThat(found("Web::Page", "run.pl")).isEqualTo("cgi-bin");
    assertThat(found("Kiln::Fan", "cgi-bin/Web/Page.pm")).isEqualTo("plugins/fan/perl");
  }

  @Test
  void aModuleIsListedOnlyUnderItsOwnName() {
    open("|Glaze", "lib/|Kiln::Oven", "blib/lib/|Kiln::Oven");
    assertThat(snapshot.moduleNames(List.of(root.resolve("lib"), root)))
        .containsExactly("Glaze", "Kiln::Oven");
  }

  @Test
  void aPackageLineMayBeHiddenFromTheIndexOrBeAClass() {
    write("a/Shop/Hidden.pm", "# package Hidden;\nuse strict; package # hide\n  Shop::Hidden;");
    write("b/Shop/Till.pm", "use v5.38;\r\nclass Shop::Till :isa(Box) {}");
    open();
    assertThat(found("Shop::Hidden", "run.pl")).isEqualTo("a");
    assertThat(found("Shop::Till", "run.pl")).isEqualTo("b");
  }

  @Test
  void aMisnamedPackageMakesNoLibraryFolder() {
    open("lib/Shop/|Cart", "|Kiln::Oven", "Kiln/Parts/|Door");
    assertThat(found("Cart", "run.pl")).isEqualTo(NOWHERE);
    assertThat(found("Door", "run.pl")).isEqualTo(NOWHERE);
  }

  @Test
  void aLibThatNoPackageLinePointsToServesOnlyItsNeighbours() {
    write("plugins/fan/lib/Config.pm", "package Shop::Fan::Config;");
    write("plugins/fan/lib/Blades.pm", "1;");
    open("cpanfile", "lib/|Shop");
    assertThat(found("Config", "plugins/fan/run.pl")).startsWith("..");
    assertThat(found("Blades", "plugins/fan/run.pl")).isEqualTo("plugins/fan/lib");
    assertThat(found("Blades", "run.pl")).isEqualTo(NOWHERE);
  }

  @Test
  void distributionsSeeEachOtherAndPreferTheirOwn() {
    open(
        ".git/HEAD",
        "a/dist.ini",
        "b/dist.ini",
        "a/lib/|A",
        "a/lib/|Util",
        "b/lib/|B",
        "b/lib/|Util");
    assertThat(found("B", "a/t/a.t")).isEqualTo("b/lib");
    assertThat(found("Util", "a/t/a.t")).isEqualTo("a/lib");
    assertThat(found("Util", "b/t/b.t")).isEqualTo("b/lib");
    assertThat(snapshot.projectRoot(root.resolve("b/t/b.t"))).isEqualTo(root.resolve("b"));
  }

  @Test
  void ofNamesakesTheNearestWins() {
    open("cpanfile", "lib/|App", "examples/one/lib/|App", "examples/two/lib/|App");
    assertThat(found("App", "bin/run.pl")).isEqualTo("lib");
    assertThat(found("App", "examples/run.pl")).isEqualTo("examples/one/lib");
    assertThat(found("App", "examples/two/run.pl")).isEqualTo("examples/two/lib");
  }

  @Test
  void theCheckoutWinsOverAnInstalledCopy() {
    open("src/lib/|Text::Wrap", "cgi-bin/|Text::Tabs");
    assertThat(found("Text::Wrap", "t/unit/a.t")).isEqualTo("src/lib");
    assertThat(found("Text::Tabs", "t/unit/a.t")).isEqualTo("cgi-bin");
  }

  @Test
  void aMockShadowsNothing() {
    open("lib/|Shop", "t/mock/|Shop", "t/mock/|Text::Wrap", "t/mock/|Absent::Driver");
    assertThat(found("Shop", "t/a.t")).isEqualTo("lib");
    assertThat(found("Text::Wrap", "t/a.t")).startsWith("..");
    assertThat(found("Absent::Driver", "lib/Shop.pm")).isEqualTo(NOWHERE);
    assertThat(found("Absent::Driver", "t/a.t")).isEqualTo("t/mock");
    assertThat(found("Shop", "t/mock/Text/Wrap.pm")).isEqualTo("t/mock");
  }

  @Test
  void aMockInTheTestsLibIsForTestsOnly() {
    open("lib/|Shop", "t/lib/|Text::Wrap");
    assertThat(found("Text::Wrap", "t/a.t")).isEqualTo("t/lib");
    assertThat(found("Text::Wrap", "lib/Shop.pm")).startsWith("..");
  }

  @Test
  void testsWithABuildFileOfTheirOwnAreStillTests() {
    open(".git/HEAD", "t/cpanfile", "lib/|Shop", "t/lib/|Shop");
    assertThat(found("Shop", "t/a.t")).isEqualTo("lib");
  }

  @Test
  void aVendoredCopyServesOnlyIfNothingElseDoes() {
    open("lib/|Shop", "third_party/lib/|Text::Wrap", "support/|Text::Tabs", "support/|Rare");
    assertThat(found("Text::Wrap", "lib/Shop.pm")).startsWith("..");
    assertThat(found("Text::Tabs", "lib/Shop.pm")).startsWith("..");
    assertThat(found("Rare", "lib/Shop.pm")).isEqualTo("support");
  }

  @Test
  void withoutNamesakesAllFilesShareOneSearchPath() {
    open("lib/|Shop", "t/lib/|Shop::Test", "plugins/a/lib/|Shop::A", "plugins/b/lib/|Shop::B");
    assertThat(List.of("t/a.t", "plugins/a/lib/Shop/A.pm", "plugins/b/run.pl"))
        .allSatisfy(
            file ->
                assertThat(snapshot.searchPath(root.resolve(file)))
                    .isEqualTo(snapshot.searchPath(root)));
  }

  @Test
  void whatIsIgnoredOrBuiltIsNoLibrary() {
    write(".gitignore", "Shop-*");
    open("Shop-1.0/lib/|Old", "blib/lib/|Built");
    assertThat(found("Old", "run.pl")).isEqualTo(NOWHERE);
    assertThat(found("Built", "run.pl")).isEqualTo(NOWHERE);
  }

  @Test
  void aGeneratedModuleExistsThoughItsContentsAreUnknown() throws IOException {
    write("src/Shop/Paths.pm.in", "package Shop::Paths; use constant HOME => '@HOME@';");
    write("run.pl", "use Shop::Paths qw(HOME);");
    open("t/stub/|Shop::Paths");
    assertThat(problems("run.pl")).isEmpty();

    Path template = root.resolve("src/Shop/Paths.pm.in");
    Files.delete(template);
    snapshot = snapshot.withChanges(List.of(template));
    assertThat(problems("run.pl")).containsExactly(Problem.Kind.MODULE_NOT_FOUND);
  }

  @Test
  void pdlMakesAModuleOfAPdFile() {
    write("lib/Shop/Ops.pd", "pp_def('plus'); pp_done();");
    write("run.pl", "use Shop::Ops qw(plus);");
    open("lib/|Shop");
    assertThat(problems("run.pl")).isEmpty();
  }

  @Test
  void aPmcIsLoadedInPlaceOfItsModule() {
    write("lib/Shop.pm", "package Shop; use Exporter 'import'; 1;");
    write("run.pl", "use Shop 'tax';");
    open();
    assertThat(problems("run.pl")).containsExactly(Problem.Kind.UNKNOWN_EXPORT);

    write("lib/Shop.pmc", "package Shop; use Exporter 'import'; @EXPORT = 'tax'; sub tax {} 1;");
    snapshot = snapshot.refreshed();
    assertThat(problems("run.pl")).isEmpty();
  }

  @Test
  void testsStartInTheTopFolder() {
    write("t/Util.pm", "1;");
    open("cpanfile");
    assertThat(found("t::Util", "t/unit/a.t")).isEmpty();
    assertThat(found("t::Util", "run.pl")).isEqualTo(NOWHERE);
  }

  @Test
  void theSwitchesOfAScriptAndOfProveAreObeyed() {
    write("modules/Bare.pm", "1;");
    write("run.pl", "#!/usr/bin/perl -wImodules\nuse Bare;");
    write("other.pl", "#!/usr/bin/perl -w\nuse Bare;");
    write(".proverc", "# -Iother\r-l -I t/mock");
    open("lib/|Shop", "t/mock/|Shop", "t/mock/|Text::Wrap");
    assertThat(problems("run.pl")).isEmpty();
    assertThat(problems("other.pl")).containsExactly(Problem.Kind.MODULE_NOT_FOUND);
    assertThat(found("Shop", "t/a.t")).isEqualTo("lib");
    assertThat(found("Text::Wrap", "t/a.t")).isEqualTo("t/mock");
    assertThat(found("Text::Wrap", "run.pl")).startsWith("..");
  }

  @Test
  void theEnvironmentIsReadAsPerlReadsIt() {
    assertThat(PerlEnvironment.of(Map.of("PERL5OPT", "-Ia -w -Ib -Mlib=c,d -MImport")).switches())
        .containsExactly("c", "d", "b", "a");
    assertThat(PerlEnvironment.of(Map.of("PERLLIB", root.toString())).folders())
        .containsExactly(root);
    assertThat(PerlEnvironment.of(Map.of("PERLLIB", "old", "PERL5LIB", root.toString())).folders())
        .containsExactly(root);
  }

  @Test
  void aLocalTreeMayBeForAnotherArchitecture() {
    open("cpanfile", "local/lib/perl5/|Pure");
    assertThat(found("Native", "run.pl")).isEqualTo(NOWHERE);
    write("local/lib/perl5/sparc-solaris/Native.pm", "1;");
    snapshot = snapshot.refreshed();
    assertThat(found("Native", "run.pl")).isEqualTo("local/lib/perl5/sparc-solaris");
  }

  @Test
  void foldersComeAndGoWithTheirFiles() throws IOException {
    open("lib/|Shop");
    assertThat(found("Kiln", "run.pl")).isEqualTo(NOWHERE);
    Path file = root.resolve("src/Kiln.pm");

    write("src/Kiln.pm", "");
    snapshot = snapshot.withChanges(List.of(file));
    assertThat(found("Kiln", "run.pl")).isEqualTo(NOWHERE);

    write("src/Kiln.pm", "package Kiln;");
    snapshot = snapshot.withChanges(List.of(file));
    assertThat(found("Kiln", "run.pl")).isEqualTo("src");

    Files.move(root.resolve("src"), root.resolve("code"));
    snapshot = snapshot.withChanges(List.of(root.resolve("src"), root.resolve("code")));
    assertThat(found("Kiln", "run.pl")).isEqualTo("code");

    write("more/Oven.pm", "package Oven;");
    snapshot = snapshot.refreshed();
    assertThat(found("Oven", "run.pl")).isEqualTo("more");
    assertThat(snapshot.refreshed()).isSameAs(snapshot);
  }

  @Test
  void theLayoutsFingerprintChangesJustWhenASearchPathDoes() {
    open("lib/|Shop");
    found("Shop", "run.pl");
    List<Path> layout = List.copyOf(snapshot.layout());
    List<Long> before = layout.stream().map(snapshot::fingerprint).toList();

    open("lib/|Till");
    assertThat(layout.stream().map(snapshot::fingerprint)).isEqualTo(before);
    open("src/|Kiln");
    assertThat(layout.stream().map(snapshot::fingerprint)).isNotEqualTo(before);
  }

  /** Writes each file empty, or for {@code lib/|A::B}, the module A::B under lib. */
  private void open(String... files) {
    for (String file : files) {
      int bar = file.indexOf('|');
      String module = file.substring(bar + 1);
      write(
          bar < 0 ? file : file.substring(0, bar) + module.replace("::", "/") + ".pm",
          bar < 0 ? "" : "package " + module + ";\n1;\n");
    }
    ImmutableList<Path> none = ImmutableList.of();
    snapshot = Snapshot.open(new Settings(ImmutableList.of(root), none, none, true, null));
  }

  private void write(String file, String text) {
    ProjectText.write(root.resolve(file), text);
  }

  /** The library folder in which a file finds a module. */
  private String found(String module, String file) {
    return snapshot
        .locate(module, snapshot.searchPath(root.resolve(file)))
        .flatMap(ModuleName.of(module)::libraryOf)
        .map(folder -> root.relativize(folder).toString())
        .orElse(NOWHERE);
  }

  private List<Problem.Kind> problems(String file) {
    return TinyWorkspace.problems(snapshot.analyze(root.resolve(file))).stream()
        .map(Problem::kind)
        .toList();
  }
}
