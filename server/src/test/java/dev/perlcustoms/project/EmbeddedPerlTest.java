package dev.perlcustoms.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedPerlTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a <% $b %>",
        "[%- PERL %]",
        "<?perl x",
        "[- $a -]",
        "; my ($a)",
        "a\n\t use Shop;",
        "package Shop;",
        "#!/bin/perl\n"
      })
  void findsEachSignOfPerl(String text) {
    ProjectText.write(root.resolve("page"), text);
    assertThat(EmbeddedPerl.under(root, Set.of())).containsExactly(root.resolve("page"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[% name %]", "economy $a", "we use Shop;", "use it;", "my $a\0"})
  void passesOverOtherText(String text) {
    ProjectText.write(root.resolve("page"), text);
    assertThat(EmbeddedPerl.under(root, Set.of())).isEmpty();
  }

  @Test
  void leavesOutWhatIsCheckedIgnoredProseOrHuge() {
    for (String name : List.of("a.pl", "html/page", "run.in", "made.html", "notes.MD", "Changes")) {
      ProjectText.write(root.resolve(name), "my $a;");
    }
    ProjectText.write(root.resolve(".gitignore"), "made.*");
    ProjectText.write(root.resolve("huge"), "my $a;" + " ".repeat(SmallFiles.MOST_BYTES));
    assertThat(EmbeddedPerl.under(root, Set.of(root.resolve("a.pl"))))
        .containsExactly(root.resolve("html/page"), root.resolve("run.in"));
  }
}
