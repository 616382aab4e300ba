package dev.perlcustoms.ide;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A tiny workspace on disk. In its text, a line {@code --- path} starts each file but the first,
 * which is {@code main.pl}, and {@code <|>} marks the cursor.
 */
record EditorFixture(Path root, Codebase codebase, Path file, int offset) {
  /** A module that most tests use; it is in every fixture that does not bring its own. */
  static final String SHOP =
      """
      package Shop;
      use Exporter 'import';
      our $VERSION = '1.5';
      our @EXPORT = qw(greet);
      our @EXPORT_OK = qw(total tax $RATE);
      our %EXPORT_TAGS = (money => [qw(total tax)]);
      our $RATE = 0.2;
      sub greet { 'hello' }
      sub total { my ($price, $count) = @_; $price * $count + tax($price) }
      # What the state takes.
      sub tax { my $price = shift; $price * $RATE }
      sub secret { 42 }
      1;

      =head1 NAME

      Shop - buy and sell

      =head2 total($price, $count)

      Adds it B<all> up.

      =cut
      """;

  static final String TOOLS =
      """
      package Tools;
      use parent 'Exporter::Tiny';
      our @EXPORT_OK = qw(frobnicate polish);
      our %EXPORT_TAGS = (shiny => [qw(polish)]);
      sub frobnicate { 1 }
      sub polish { 2 }
      1;
      """;

  interface Question<A> {
    A ask(Codebase codebase, Path file, int offset);
  }

  static EditorFixture of(Path root, String text) {
    Map<String, String> files = new TreeMap<>(Map.of("lib/Shop.pm", SHOP, "lib/Tools.pm", TOOLS));
    String sections = text.startsWith("--- ") ? text : "--- main.pl\n" + text;
    for (String section : sections.substring("--- ".length()).split("(?m)^--- ", -1)) {
      String[] nameAndText = section.split("\n", 2);
      files.put(nameAndText[0], nameAndText[1]);
    }
    Path file = root.resolve("main.pl");
    int offset = 0;
    for (Map.Entry<String, String> entry : files.entrySet()) {
      Path path = root.resolve(entry.getKey());
      if (entry.getValue().contains("<|>")) {
        file = path;
        offset = entry.getValue().indexOf("<|>");
      }
      write(path, entry.getValue().replace("<|>", ""));
    }
    return new EditorFixture(root, open(root), file, offset);
  }

  static Codebase open(Path root) {
    ImmutableList<Path> none = ImmutableList.of();
    Settings settings =
        new Settings(ImmutableList.of(root), none, none, /* systemInc= */ false, null);
    return Codebase.open(settings, Map.of());
  }

  private static void write(Path path, String text) {
    try {
      Files.createDirectories(path.getParent());
      Files.writeString(path, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  <A> A ask(Question<A> question) {
    return question.ask(codebase, file, offset);
  }

  SourceFile source() {
    return codebase.source(file);
  }

  /** Such as {@code lib/Shop.pm:9 total}. */
  String show(Span span) {
    return (root.relativize(span.file().path()) + ":" + span.line() + " " + span.text()).strip();
  }

  List<String> show(List<Span> spans) {
    return spans.stream().map(this::show).toList();
  }

  /** The lines that a change makes anew, each after its file's name. */
  String changedLines(Change change) {
    return change.edits().keySet().stream()
        .flatMap(
            changed ->
                Edit.apply(changed.text(), change.edits().get(changed))
                    .lines()
                    .filter(line -> changed.text().lines().noneMatch(line::equals))
                    .map(line -> root.relativize(changed.path()) + ": " + line + "\n"))
        .sorted(Comparator.comparing(line -> line.substring(0, line.indexOf(':'))))
        .collect(Collectors.joining());
  }
}
