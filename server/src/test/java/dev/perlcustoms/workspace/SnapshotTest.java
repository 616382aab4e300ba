package dev.perlcustoms.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.testing.Effects;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {
  private TinyWorkspace workspace;
  private Snapshot snapshot;

  @BeforeEach
  void open(@TempDir Path root) throws IOException {
    workspace = new TinyWorkspace(root.toRealPath());
    workspace.write("lib/Shop.pm", exporting("Shop", "'total'"));
    workspace.write("main.pl", "use Shop;");
    snapshot = workspace.open(Machine.WITHOUT_PERL);
  }

  private static String exporting(String module, String list) {
    return "package %s; use Exporter 'import'; our @EXPORT = (%s); 1;".formatted(module, list);
  }

  /** What the last statement of a file does. */
  private List<String> imports(Snapshot seen, String file) {
    return Effects.of(workspace.analyze(seen, file).statements().reverse().get(0));
  }

  @Test
  void unsavedTextReachesImportersButNotEarlierSnapshots() {
    Path shop = workspace.file("lib/Shop.pm");
    Snapshot edited = snapshot.withText(shop, exporting("Shop", "'tax'"));

    assertThat(imports(edited, "main.pl")).containsExactly("tax");
    assertThat(imports(snapshot, "main.pl")).containsExactly("total");
    assertThat(imports(edited.withoutText(shop), "main.pl")).containsExactly("total");
  }

  @Test
  void aChangeTravelsThroughOtherModules() {
    workspace.write("lib/Mall.pm", "use Shop ();" + exporting("Mall", "@Shop::EXPORT"));
    workspace.write("main.pl", "use Mall;");
    assertThat(imports(snapshot, "main.pl")).containsExactly("total");

    workspace.write("lib/Shop.pm", exporting("Shop", "'refund'"));
    Snapshot changed = snapshot.withChanges(List.of(workspace.file("lib/Shop.pm")));

    assertThat(imports(changed, "main.pl")).containsExactly("refund");
  }

  @Test
  void aChangeReachesWhatAnImportRequires() {
    workspace.write(
        "lib/Lazy.pm",
        "package Lazy; sub import { require Shop; @_ = 'Shop'; goto &Shop::import }");
    workspace.write("main.pl", "use Lazy;");
    assertThat(imports(snapshot, "main.pl")).containsExactly("total");

    Snapshot edited = snapshot.withText(workspace.file("lib/Shop.pm"), exporting("Shop", "'tax'"));

    assertThat(imports(edited, "main.pl")).containsExactly("tax");
  }

  @Test
  void anUnrelatedEditKeepsTheAnalysis() {
    FileAnalysis before = workspace.analyze(snapshot, "main.pl");

    Snapshot edited = snapshot.withText(workspace.file("lib/Other.pm"), "1;");

    assertThat(workspace.analyze(edited, "main.pl")).isSameAs(before);
  }

  @Test
  void refreshingSeesModulesComeAndGo() throws IOException {
    workspace.write("main.pl", "use Later;");
    assertThat(imports(snapshot, "main.pl")).containsExactly(Effects.MORE);
    assertThat(snapshot.refreshed()).isSameAs(snapshot);

    workspace.write("lib/Later.pm", exporting("Later", "'arrived'"));
    Snapshot withModule = snapshot.refreshed();
    assertThat(imports(withModule, "main.pl")).containsExactly("arrived");

    Files.delete(workspace.file("lib/Later.pm"));
    assertThat(imports(withModule.refreshed(), "main.pl")).containsExactly(Effects.MORE);
  }

  @Test
  void oneClientNeverChangesWhatAnotherSees() {
    workspace.write("meddler.pl", "use Shop (); BEGIN { push @Shop::EXPORT, 'extra' } use Shop;");

    assertThat(imports(snapshot, "meddler.pl")).containsExactly("total", "extra");
    assertThat(imports(snapshot, "main.pl")).containsExactly("total");
  }

  @Test
  void useLibComesBeforeTheProjectsFoldersUntilNoLib() {
    workspace.write("vendor/Shop.pm", exporting("Shop", "'vendored'"));
    workspace.write("first.pl", "use lib 'vendor'; use Shop;");
    workspace.write("undone.pl", "use lib 'vendor'; no lib 'vendor'; use Shop;");
    workspace.write("last.pl", "BEGIN { push @INC, 'vendor' } use Shop;");

    assertThat(imports(snapshot, "first.pl")).containsExactly("vendored");
    assertThat(imports(snapshot, "undone.pl")).containsExactly("total");
    assertThat(imports(snapshot, "last.pl")).containsExactly("total");
  }

  @Test
  void theProjectsFoldersAreFoundFromAnywhereInIt() {
    workspace.write("t/lib/Helper.pm", "1;");
    workspace.write("local/lib/perl5/Installed.pm", "1;");
    Path test = workspace.file("t/deep/one.t");

    assertThat(snapshot.projectRoot(test)).isEqualTo(workspace.root());
    assertThat(snapshot.searchPath(test))
        .startsWith(
            workspace.file("lib"), workspace.file("t/lib"), workspace.file("local/lib/perl5"));
  }

  @Test
  void aRelativeUseLibIsAlsoTriedBesideTheScript() {
    workspace.write("tools/inc/Near.pm", exporting("Near", "'near'"));
    workspace.write("tools/run.pl", "use lib 'inc'; use Near;");

    assertThat(imports(snapshot, "tools/run.pl")).containsExactly("near");
  }

  @Test
  void withoutPerlNoModuleIsAnErrorAndCoreModulesAreNotMissing() {
    workspace.write("main.pl", "use POSIX 'floor'; use No::Such::Module;");

    assertThat(snapshot.whyNoPerl()).isPresent();
    assertThat(TinyWorkspace.problems(workspace.analyze(snapshot, "main.pl")))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.symbol()).isEqualTo("No::Such::Module");
              assertThat(problem.severity()).isEqualTo(Severity.WARNING);
            });
  }

  @Test
  void aHalfTypedLineIsNoErrorAndSparesTheNext() {
    workspace.write("main.pl", "use Shop 'tot\n\nuse Shop;\n");

    assertThat(TinyWorkspace.problems(workspace.analyze(snapshot, "main.pl"))).isEmpty();
    assertThat(imports(snapshot, "main.pl")).containsExactly("total");
  }

  @Test
  void aLexicalImportEndsWithItsBlock() {
    String text = "{ use builtin 'trim'; }\n1;";
    workspace.write("main.pl", text);

    Import trim = workspace.analyze(snapshot, "main.pl").statements().get(0).imports().get(0);

    assertThat(trim.visibleUntil()).isBetween(text.indexOf('}'), text.indexOf('\n'));
  }

  @Test
  void aSubInCIsDefinedAtItsHeadingOrElseInTheExportList() {
    workspace.write(
        "lib/Shop.pm",
        """
        package Shop;
        use Exporter 'import';
        our @EXPORT = qw(documented undocumented);
        require XSLoader;
        XSLoader::load();
        __END__

        =head2 documented
        """);

    List<String> expected = List.of("documented@8", "undocumented@3");
    assertThat(Effects.of(workspace.analyze(snapshot, "main.pl").statements().get(0), expected))
        .isEqualTo(expected);
  }

  @Test
  void compiledCodeMayFillWhatItNames() throws IOException {
    workspace.write("lib/auto/Shop/Shop.so", "\0Shop::Codes\0Shop::known\0RATE\0");
    workspace.write(
        "lib/Shop.pm",
        """
        package Shop;
        use Exporter 'import';
        require XSLoader;
        XSLoader::load();
        our (%known, %empty);
        our @EXPORT = keys %empty;
        our @EXPORT_OK = keys %known;
        use subs 'RATE';
        our @DEFINED = grep { defined &$_ } 'RATE';
        our @CODES = keys %Shop::Codes::;
        """);

    SymbolTable symbols = workspace.analyze(snapshot, "lib/Shop.pm").symbols();
    assertThat(symbols.array("Shop", "EXPORT").reason()).isNull();
    assertThat(symbols.array("Shop", "EXPORT_OK").reason()).contains("%Shop::known");
    assertThat(symbols.array("Shop", "DEFINED").reason()).contains("may define RATE in C");
    assertThat(symbols.array("Shop", "CODES").reason()).contains("written in C");
  }

  @Test
  void anUnsavedModuleIsFoundInAFolderThatIsNotOnDiskYet() {
    workspace.write("new.pl", "use Shop::Till::Drawer;");
    assertThat(imports(snapshot, "new.pl")).doesNotContain("open");
    Snapshot edited =
        snapshot.withText(
            workspace.file("lib/Shop/Till/Drawer.pm"), exporting("Shop::Till::Drawer", "'open'"));
    assertThat(imports(edited, "new.pl")).containsExactly("open");
  }

  @Test
  void aLibFolderWithinLibIsANamespace() throws IOException {
    workspace.write("lib/lib/abs.pm", "1;");
    assertThat(snapshot.projectRoot(workspace.file("lib/Shop.pm")))
        .isEqualTo(workspace.file("main.pl").getParent());
  }

  @Test
  void linesThatEndInCarriageReturnsAreNamed() {
    workspace.write("mac.pl", "#!/usr/bin/perl\ruse Shop;\r");
    workspace.write("windows.pl", "use Shop;\r\n");
    assertThatThrownBy(() -> snapshot.source(workspace.file("mac.pl")))
        .hasMessageContaining("CR alone");
    assertThat(imports(snapshot, "windows.pl")).containsExactly("total");
  }

  @Test
  void theWordsOfAListCountAsTokens() throws IOException {
    workspace.write("words.pl", "qw(" + "a ".repeat(1_100_000) + ")");
    assertThatThrownBy(() -> snapshot.source(workspace.file("words.pl")))
        .hasMessageContaining("tokens");
  }

  @Test
  void aMissingFileIsUnreadable() {
    assertThatThrownBy(() -> snapshot.source(workspace.file("absent.pl")))
        .isInstanceOf(UnreadableFileException.class);
  }
}
