package dev.perlcustoms.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectsTest {
  @TempDir Path root;

  @Test
  void perlsVersionIsTheKeysElseANewerOneOfTheManifestElseTheInstalledOne() {
    new ProjectText(
            """
        #- old/cpanfile
        requires 'perl', '5.010';
        requires 'Catalyst', '5.60';
        #- new/cpanfile
        requires 'perl', '5.060';
        #- set/cpanfile
        requires 'perl', '5.060';
        #- set/perl-customs.toml
        perlVersion = "5.14"
        """)
        .writeTo(root);
    Projects projects = open(root);
    assertThat(snapshotOf(projects, "old")).isSameAs(snapshotOf(projects, ""));
    assertThat(snapshotOf(projects, "new").perlVersion()).contains("5.60.0");
    assertThat(snapshotOf(projects, "set").perlVersion()).contains("5.14.0");
  }

  @Test
  void theDistributionsOfANamedFolderShareTheirIndexes() {
    for (String name : List.of("a/Makefile.PL", "b/Makefile.PL")) {
      ProjectText.write(root.resolve(name), "");
    }
    Projects projects = open(root);
    assertThat(projects.projectOf(root.resolve("a")))
        .isSameAs(projects.projectOf(root.resolve("b")));
  }

  @Test
  void aProjectThatPinsItsPerlIsAskedForItself() {
    ProjectText.write(root.resolve("pinned/cpanfile"), "");
    ProjectText.write(root.resolve("pinned/.perl-version"), "system");
    assertThat(snapshotOf(open(root), "pinned").settings().roots())
        .containsExactly(root.resolve("pinned"), root);
  }

  @Test
  void aLinkedModuleKeepsItsOwnNameWhenOnlyAPartOfItsProjectIsNamed() throws IOException {
    ProjectText.write(root.resolve(".git/HEAD"), "");
    ProjectText.write(root.resolve("common/Tax.pm"), "1;");
    Path lib = Files.createDirectory(root.resolve("lib"));
    Files.createSymbolicLink(lib.resolve("Tax.pm"), Path.of("../common/Tax.pm"));
    assertThat(open(lib).files()).containsExactly(root.resolve("common/Tax.pm"));
  }

  private Snapshot snapshotOf(Projects projects, String folder) {
    return projects.projectOf(root.resolve(folder)).snapshot();
  }

  private static Projects open(Path folder) {
    ImmutableList<Path> none = ImmutableList.of();
    ImmutableList<Path> named = ImmutableList.of(folder);
    return Projects.open(
        new Projects.Opening(
            new Settings(named, none, none, true, null), named, ImmutableSet.of(), true));
  }
}
