package dev.perlcustoms.ide.hover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.ide.EditorFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HoversTest {
  @TempDir Path root;

  @Test
  void showsSignatureJourneyAndPod() {
    assertThat(hover("use Shop ':money';\nto<|>tal(1, 2);"))
        .isEqualTo(
            """
            ```perl
            sub total($price, $count)
            ```

            `total` comes from Shop, imported through `:money` on line 1.

            Adds it **all** up.\
            """);
  }

  @Test
  void tellsOfARename() {
    assertThat(hover("\n\nuse Tools frobnicate => { -as => 'frob' };\nfr<|>ob();"))
        .contains("`frob` is `frobnicate` of Tools, renamed on line 3.");
  }

  @Test
  void tellsHowAnOwnSubIsExportedAndFallsBackOnItsComment() {
    assertThat(
            hover(
                "#- lib/Shop.pm\n"
                    + EditorFixture.shared("lib/Shop.pm").replace("sub tax", "sub t<|>ax")))
        .contains("Shop exports it on request, and with `:money`.", "What the state takes.");
  }

  @Test
  void readsThePodFileBesideAModule() {
    assertThat(hover("use Tools 'pol<|>ish';\n#- lib/Tools.pod\n=head2 polish\n\nRubs.\n"))
        .endsWith("Rubs.");
  }

  @Test
  void explainsABuiltinFromTheInstalledManual() {
    String manual =
        "#- lib/pod/perlfunc.pod\n=over\n\n=item lc EXPR\nX<lc>\n\n=item lc\n\nLowers.\n\n=item lcfirst\n\nOther.\n\n=back\n";
    assertThat(hover("print l<|>c $x;\n" + manual))
        .isEqualTo("```perl\nlc EXPR\nlc\n```\n\nLowers.");
  }

  @Test
  void saysWhatRestsOnTheCatalogue() {
    assertThat(hover("use Path::Tiny 'pa<|>th';"))
        .contains("comes from Path::Tiny", "This assumes Path::Tiny");
    assertThat(hover("use Path::Ti<|>ny;")).contains("`path`", "which is not installed");
  }

  @Test
  void listsTheMembersOfATag() {
    assertThat(hover("use Shop ':mon<|>ey';")).isEqualTo("`:money` of Shop: `total`, `tax`");
  }

  @Test
  void describesAModule() {
    assertThat(hover("use Sh<|>op;"))
        .contains(
            "package Shop 1.5",
            "buy and sell",
            "`lib/Shop.pm`",
            "Exports with Exporter.",
            "**By default:** `greet`",
            "`$RATE`",
            "`:money`");
  }

  @Test
  void saysWhyAnInterfaceIsUnknown() {
    String workspace =
        """
        use Vag<|>ue;
        #- lib/Vague.pm
        package Vague;
        use Exporter 'import';
        our @EXPORT = split ' ', `cat names`;
        1;
        """;
    assertThat(hover(workspace)).contains("Its exports are unknown, because ");
  }

  private String hover(String workspace) {
    return EditorFixture.of(root, workspace).ask(Hovers::at).orElseThrow().text().markdown();
  }
}
