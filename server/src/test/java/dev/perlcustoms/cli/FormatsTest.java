package dev.perlcustoms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.perlcustoms.cli.common.Diffs;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.Format;
import dev.perlcustoms.cli.report.Report;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.testing.ProjectText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FormatsTest extends CommandTest {
  private static final String ODD_NAME = "a b,%:\n\033.pl";

  @Test
  void textUnderlinesTheWord() {
    given("\tprint '本'; use Shop qw(tax);\n");
    assertThat(run("check", "main.pl").out())
        .isEqualTo(
            """
            main.pl:1:25: hint: "tax" is imported but never used. [unused-import]
               1 |     print '本'; use Shop qw(tax);
                 |                             ^^^
                 = fix: Remove "tax"

            Checked 1 file: 1 hint.
            1 can be fixed with --fix.
            """);
  }

  @Test
  void colourIsForTerminalsThatWantIt() {
    given("use Shop qw(tax);\n");
    screen = true;
    assertThat(run("check").out()).contains("\033[1;36mhint");
    environment.put("NO_COLOR", "1");
    assertThat(run("check").out()).doesNotContain("\033");
  }

  @Test
  void jsonCountsCodePointsFromOne() {
    given("'😀'; use Shop qw(tax);\n");
    assertThat(run("check", "--format", "json", "main.pl").json())
        .isEqualTo(
            JsonParser.parseString(
                """
                {"files": 1, "fixed": 0, "unjudged": [], "diagnostics": [
                  {"file": "main.pl", "line": 1, "column": 18, "endLine": 1, "endColumn": 21,
                   "severity": "hint", "code": "unused-import", "symbol": "tax",
                   "message": "\\"tax\\" is imported but never used.", "related": [],
                   "fixes": [{"title": "Remove \\"tax\\"", "safe": true, "edits": [
                     {"line": 1, "column": 15, "endLine": 1, "endColumn": 22, "text": "()"}]}]}]}
                """));
  }

  @Test
  void eachFormatEscapesWhatUsersWrote() {
    given("");
    ProjectText.write(folder.resolve(ODD_NAME), "nowhere(); # \033[2J\n");

    assertThat(run("check").out()).doesNotContain("\033").contains("# \\x{1b}[2J");
    assertThat(run("check", "--format", "concise").out())
        .hasLineCount(1)
        .startsWith("a b,%:\\x{a}\\x{1b}.pl:1:1: warning:");
    assertThat(run("check", "--format", "github").out())
        .hasLineCount(1)
        .startsWith(
            "::warning file=a b%2C%25%3A%0A\\x{1b}.pl,line=1,col=1,endColumn=8,title=missing-import::\"nowhere\"");
    assertThat(findings()).containsExactly(ODD_NAME + " missing-import");
    assertThat(run("check", "--format", "sarif").out())
        .contains("\"uri\": \"a%20b%2C%25%3A%0A%1B.pl\"");
  }

  @Test
  void sarifHasRulesResultsAndFixes() {
    given("use Shop qw(tax);\n");
    JsonObject log = run("check", "--format", "sarif").json();
    JsonObject run = log.getAsJsonArray("runs").get(0).getAsJsonObject();
    JsonObject result = run.getAsJsonArray("results").get(0).getAsJsonObject();

    assertThat(log.get("version").getAsString()).isEqualTo("2.1.0");
    assertThat(run.getAsJsonObject("tool").getAsJsonObject("driver").getAsJsonArray("rules"))
        .hasSameSizeAs(Rules.ALL);
    assertThat(result.get("level").getAsString()).isEqualTo("note");
    assertThat(result.get("locations"))
        .isEqualTo(
            JsonParser.parseString(
                """
                [{"physicalLocation": {"artifactLocation": {"uri": "main.pl"},
                  "region": {"startLine": 1, "startColumn": 13, "endLine": 1, "endColumn": 16}}}]
                """));
    assertThat(result.get("fixes").toString()).contains("\"insertedContent\":{\"text\":\"()\"}");
  }

  @Test
  void sarifHasWhatGithubRequires() {
    given("use Shop qw(tax);\n");
    String before = run("check", "--format", "sarif").out();
    assertThat(before).contains("\"fullDescription\"");
    given("# moved\r\n  use Shop  qw(tax);\r\n");
    assertThat(lineHash(run("check", "--format", "sarif").out()))
        .isEqualTo(lineHash(before))
        .isEqualTo("8178d556b286845d:1");
  }

  private static String lineHash(String sarif) {
    return sarif.replaceFirst("(?s).*\"primaryLocationLineHash\": \"(.*?)\".*", "$1");
  }

  @Test
  void githubAndPatchGetForwardSlashesOnWindows() throws IOException {
    try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
      Path root = windows.getPath("C:\\shop");
      SourceFile file = SourceFile.of(root.resolve("lib\\Shop.pm"), "old\n");
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      PrintStream stream = new PrintStream(out, true, UTF_8);
      Terminal terminal =
          new Terminal(InputStream.nullInputStream(), stream, stream, root, Map.of(), false, false);
      ImmutableList<Finding> findings =
          ImmutableList.of(Rules.UNCHECKED_FILE.of(file.path(), "why"));

      Format.GITHUB.write(
          new Report("1", 1, 0, findings, ImmutableList.of(), null, any -> List.of()),
          terminal.page());
      Diffs.print(terminal, new Rewrite(file, "new\n"));
      assertThat(out.toString(UTF_8))
          .contains("file=lib/Shop.pm,", "--- lib/Shop.pm\n+++ lib/Shop.pm\n");
    }
  }
}
