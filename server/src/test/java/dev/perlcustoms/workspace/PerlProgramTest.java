package dev.perlcustoms.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.testing.ProjectText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class PerlProgramTest {
  /** Answers with the version that the working folder pins, as plenv's shim would. */
  private static final String SHIM =
      """
      #!/bin/sh
      version=5.10.0
      [ ! -f .perl-version ] || read version < .perl-version
      printf '%s\\0arch\\0linux' "$version"
      """;

  @TempDir Path disk;
  private Path checkout;

  @BeforeEach
  void install() throws IOException {
    checkout = disk.resolve("checkout");
    ProjectText.write(checkout.resolve("cpanfile"), "");
    for (Path perl : List.of(disk.resolve("shims/perl"), checkout.resolve("bin/perl"))) {
      ProjectText.write(perl, SHIM);
      Files.setPosixFilePermissions(perl, PosixFilePermissions.fromString("rwx------"));
    }
  }

  @Test
  void perlIsAskedWhereItsVersionIsPinned() {
    assertThat(version()).isEqualTo("5.10.0");
    ProjectText.write(checkout.resolve(".perl-version"), "5.40.1\n");
    assertThat(version()).isEqualTo("5.40.1");
  }

  @ParameterizedTest
  @CsvSource({".perl-version, ../../checkout", ".tool-versions, perl path:bin"})
  void aVersionFileThatNamesAPathIsNotObeyed(String file, String text) {
    ProjectText.write(checkout.resolve(file), text);
    assertThat(find(null, disk.resolve("shims").toString()).folder()).isEqualTo(disk.getRoot());
  }

  @Test
  void nothingInTheCheckoutIsOnThePath() throws IOException {
    Files.createSymbolicLink(disk.resolve("link"), checkout.resolve("bin"));
    String theirs = ".::bin:" + checkout.resolve("bin") + ":" + disk.resolve("link");

    PerlProgram program = find(null, theirs + ":" + disk.resolve("shims"));
    assertThat(program.file()).isEqualTo(disk.resolve("shims/perl"));
    assertThat(program.environment()).isEqualTo(Map.of("PATH", disk.resolve("shims").toString()));
    assertThat(PerlInstallation.ask(find(null, theirs)).whyMissing())
        .isEqualTo("perl was not found");
  }

  @Test
  void theUserMayChooseAnyPerl() {
    Path own = checkout.resolve("bin/perl");
    assertThat(find(own.toString(), "").file()).isEqualTo(own);
  }

  @Test
  void aProjectForANewerPerlKeepsTheInstalledVersionToo() {
    PerlInstallation perl = PerlInstallation.ask(find(null, disk.resolve("shims").toString()));
    ImmutableList<Path> none = ImmutableList.of();
    Settings settings = new Settings(none, none, none, true, null);
    assertThat(perl.platform(settings))
        .isEqualTo(new Platform("5.10.0", "arch", "linux", true, true, "5.10.0"));
    assertThat(perl.platform(settings.withPerlVersion("5.40.0")))
        .isEqualTo(new Platform("5.40.0", "arch", "linux", true, true, "5.10.0"));
  }

  private String version() {
    return PerlInstallation.ask(find(null, disk.resolve("shims").toString())).version();
  }

  private PerlProgram find(String chosen, String path) {
    return PerlProgram.find(
        chosen,
        new FileView(ImmutableList.of(checkout)),
        Map.of("PATH", path, "PERL5OPT", "-MTheirs"));
  }
}
