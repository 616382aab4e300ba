package dev.perlcustoms.robustness;

import static dev.perlcustoms.robustness.Sandbox.EVERY_RULE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.LintFixture;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checked code does nothing to the disk, and the disk can do no worse than fail a file. */
class OutsideWorldTest {
  private static final String EFFECTS =
      """
      open my $out, '>', 'ROOT/written'; print $out 'x'; close $out;
      open OUT, '>>ROOT/victim'; print OUT 'x'; close OUT;
      open my $pipe, '|-', 'touch ROOT/piped';
      sysopen my $raw, 'ROOT/raw', 65;
      system 'touch', 'ROOT/system';
      my $said = `touch ROOT/backticks` . qx{touch ROOT/qx};
      mkdir 'ROOT/folder'; symlink 'victim', 'ROOT/link'; truncate 'ROOT/victim', 0;
      eval q{unlink 'ROOT/victim'}; rename 'ROOT/victim', 'ROOT/renamed';
      'a' =~ /(?{ mkdir 'ROOT\\/pattern' })/;
      require File::Path; File::Path::make_path('ROOT/path');
      fork or exec 'touch', 'ROOT/exec';
      """;

  @TempDir Path root;

  @Test
  void beginBlocksAndImportsHaveNoEffect() throws IOException {
    String effects = EFFECTS.replace("ROOT", root.toString());
    new LintFixture(
        root,
        """
        BEGIN { %s }
        use Busy;
        use Shop qw(totl);
        #- lib/Busy.pm
        package Busy;
        BEGIN { %1$s }
        sub import { %1$s }
        %1$s
        #- victim
        untouched
        """
            .formatted(effects));
    Map<Path, String> before = contents();

    // With perl's own modules, so that a perl is there to be misused.
    Snapshot snapshot =
        Snapshot.open(
            new Settings(
                ImmutableList.of(root), ImmutableList.of(), ImmutableList.of(), true, null));
    Project project = Project.of(snapshot, Config.defaults(root));
    EVERY_RULE.check(project, root.resolve("lib/Busy.pm"));

    assertThat(EVERY_RULE.check(project, root.resolve("main.pl")))
        .extracting(Finding::code)
        .contains("unknown-export");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aFileThatVanishesCostsOnlyItself() throws IOException {
    new LintFixture(root, "use Shop qw(totl);\n#- gone.pl\nuse Shop;\n");
    List<Path> files = PerlFiles.under(root, Config.defaults(root)).files();
    Project project = new Project(Sandbox.open(root), () -> files);
    Files.delete(root.resolve("gone.pl"));

    assertThatThrownBy(() -> EVERY_RULE.check(project, root.resolve("gone.pl")))
        .isInstanceOf(UnreadableFileException.class)
        .hasMessage("no such file");
    assertThat(EVERY_RULE.check(project, root.resolve("main.pl")))
        .extracting(Finding::code)
        .contains("unknown-export");
    assertThat(project.files()).hasSize(files.size() - 1);
  }

  @Test
  void aModuleThatMayNotBeReadIsUnknown() throws IOException {
    new LintFixture(root, "use Shop qw(totl);\n");
    Path module = root.resolve("lib/Shop.pm");
    Files.setPosixFilePermissions(module, Set.of());
    assumeFalse(Files.isReadable(module), "root may read any file");
    ImportStatement use = Sandbox.open(root).analyze(root.resolve("main.pl")).statements().get(0);
    assertThat(use.reason()).contains("permission denied");
    assertThat(use.problems()).isEmpty();
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        contents.put(path, Files.isRegularFile(path) ? Files.readString(path) : "");
      }
    }
    return contents;
  }
}
