package dev.perlcustoms.edit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perlcustoms.source.Encoding;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RewriteTest {
  @TempDir Path folder;

  @Test
  void savesThroughALinkAndKeepsTheMode() throws IOException {
    Path file = Files.writeString(folder.resolve("a.pl"), "old\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-x---"));
    Path link = Files.createSymbolicLink(folder.resolve("link.pl"), file);

    new Rewrite(SourceFile.of(link, "old\n"), "new\n").save();

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwxr-x---");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.pl", "link.pl");
  }

  @Test
  void leavesAFileThatChangedMeanwhile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.pl"), "edited\n");

    assertThatThrownBy(new Rewrite(SourceFile.of(file, "old\n"), "new\n")::save)
        .hasMessageContaining("changed");

    assertThat(file).hasContent("edited\n");
    assertThat(folder.toFile().list()).containsExactly("a.pl");
  }

  @Test
  void refusesTextThatTheEncodingCannotHold() {
    SourceFile latin1 = new SourceFile(folder.resolve("a.pl"), "", new Encoding(ISO_8859_1, false));
    assertThatThrownBy(new Rewrite(latin1, "λ")::bytes).hasMessageContaining("ISO-8859-1");
  }

  @Test
  void diffsKeepLineEnds() {
    Rewrite rewrite = new Rewrite(SourceFile.of(folder.resolve("a.pl"), "a\r\nb"), "a\r\nc");
    String unended = "\n\\ No newline at end of file\n";
    assertThat(rewrite.hunks()).isEqualTo("@@ -1,2 +1,2 @@\n a\r\n-b" + unended + "+c" + unended);
  }
}
