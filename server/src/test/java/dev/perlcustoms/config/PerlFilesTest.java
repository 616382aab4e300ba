package dev.perlcustoms.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.perlcustoms.testing.ProjectText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PerlFilesTest {
  @TempDir Path root;

  @Test
  void findsPerlByExtensionOrShebang() {
    touch("a.pm", "b.pl", "c.t", "d.psgi", "e.cgi", "Makefile.PL", "notes.txt", "README");
    ProjectText.write(root.resolve("env"), "#!/usr/bin/env perl\r\n");
    ProjectText.write(root.resolve("flags"), "#! /opt/perl5.36.0 -w\n");
    ProjectText.write(root.resolve("raku"), "#!/usr/bin/perl6\n");
    ProjectText.write(root.resolve("shell"), "#!/opt/perl/bin/sh\nperl -e1\n");
    assertThat(found(root))
        .containsExactly("Makefile.PL", "a.pm", "b.pl", "c.t", "d.psgi", "e.cgi", "env", "flags");
  }

  @Test
  void leavesOutWhatIsBuiltInstalledOrAStub() {
    touch(
        "blib/lib/A.pm", ".build/x/A.pm", "local/lib/perl5/A.pm", "stubs/A.pm", "lib/local/lib.pm");
    assertThat(found(root)).containsExactly("lib/local/lib.pm");
    assertThat(found(root.resolve("blib"))).containsExactly("blib/lib/A.pm");
  }

  @Test
  void honoursNestedIgnoreFiles() {
    touch("a.pl", "old/a.pl", "lib/Made.pm", "lib/Kept.pm", "lib/x.pl", "lib/y.pl", "lib/Mine.pm");
    ProjectText.write(root.resolve(".gitignore"), "# built\r\n*.pl\r\n!/a.pl\r\nlib/Made.pm\r\n");
    ProjectText.write(root.resolve("lib/.gitignore"), "!x.pl\n");
    ProjectText.write(root.resolve(".git/info/exclude"), "Mine.pm\n");
    assertThat(found(root)).containsExactly("a.pl", "lib/Kept.pm", "lib/x.pl");
    assertThat(found(root.resolve("lib"))).containsExactly("lib/Kept.pm", "lib/x.pl");
  }

  @Test
  void findsEachFileOnceThroughLinksAndLoops() throws IOException {
    touch("project/lib/A.pm", "common/B.pm");
    Path project = root.resolve("project");
    Files.createSymbolicLink(project.resolve("alias"), Path.of("lib"));
    Files.createSymbolicLink(project.resolve("lib/loop"), Path.of(".."));
    Files.createSymbolicLink(project.resolve("self.pm"), Path.of("self.pm"));
    Files.createSymbolicLink(project.resolve("gone.pm"), Path.of("nowhere"));
    Files.createSymbolicLink(project.resolve("shared"), root.resolve("common"));
    assertThat(found(project)).containsExactly("project/lib/A.pm", "project/shared/B.pm");
  }

  private void touch(String... names) {
    Arrays.stream(names).forEach(name -> ProjectText.write(root.resolve(name), ""));
  }

  private List<String> found(Path folder) {
    return Lists.transform(
        PerlFiles.under(folder, Config.defaults(root)).files(),
        file -> root.relativize(file).toString());
  }
}
