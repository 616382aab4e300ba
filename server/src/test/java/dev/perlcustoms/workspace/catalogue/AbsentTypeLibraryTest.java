package dev.perlcustoms.workspace.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.testing.Effects;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.testing.TinyWorkspace;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AbsentTypeLibraryTest {
  @Test
  void aLibraryThatExtendsACataloguedOneHasItsTypesAndPerhapsMore(@TempDir Path root) {
    TinyWorkspace workspace = new TinyWorkspace(root);
    new ProjectText(
            """
        use Units qw(Str Later);
        #- lib/Units.pm
        package Units;
        use Type::Library -base;
        use Type::Utils -all;
        BEGIN { extends 'Types::Standard' }
        1;
        """)
        .writeTo(root);
    FileAnalysis analysis =
        workspace.analyze(workspace.open(TinyWorkspace.Machine.WITHOUT_MODULES), "main.pl");
    assertThat(TinyWorkspace.problems(analysis)).isEmpty();
    assertThat(Effects.of(analysis.statements().get(0))).contains("Str");
  }
}
