package dev.perlcustoms.ide;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.completion.Completion;
import dev.perlcustoms.ide.completion.Completions;
import dev.perlcustoms.ide.completion.KnownExports;
import dev.perlcustoms.ide.diagnostics.ShownFindings;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types modules of the installed perl as their authors might have. {@code -Dmodules=A::B,C} chooses
 * others, and {@code -Dlibrary=DIR} says where they are.
 */
class TypingReplayTest {
  private static final String MODULES = "Text::ParseWords,TAP::Parser::Aggregator";
  private static final Set<TokenKind> NAMES =
      Set.of(
          TokenKind.VARIABLE,
          TokenKind.WORD,
          TokenKind.METHOD,
          TokenKind.KEYWORD,
          TokenKind.DECLARATOR,
          TokenKind.INDIRECT_OBJECT,
          TokenKind.QUOTED_WORD,
          TokenKind.NAME);
  private static final Pattern IDENTIFIER = Pattern.compile("([$@%&]?[A-Za-z_]\\w\\w)[\\w:]*");

  @TempDir Path root;
  private final KnownExports known = new KnownExports();
  private Codebase codebase;
  private Path file;

  @Test
  void typingKeyByKeyChangesNoWordAndRaisesNoAlarm() {
    List<String> faults = new ArrayList<>();
    int lines = 0;
    for (String module : modules()) {
      String finished = open(module);
      Set<String> lasting = warnings().map(TypingReplayTest::show).collect(toImmutableSet());
      codebase = codebase.withText(file, "");
      for (int caret = 1; caret <= finished.length(); caret++) {
        codebase =
            codebase.withEdit(
                file,
                finished.substring(0, caret - 1),
                Edit.insert(caret - 1, finished.substring(caret - 1, caret)));
        SourceFile typed = codebase.source(file);
        int line = typed.lines().count();
        String place =
            module + ": " + typed.text().substring(typed.lines().start(line - 1)) + " <- ";
        warnings()
            .filter(it -> it.span().line() == line)
            .map(TypingReplayTest::show)
            .filter(it -> !lasting.contains(it))
            .forEach(it -> faults.add(place + it));
        if (endsWord(finished, caret)) {
          Completion.Choices choices = complete(caret);
          choices.items().stream()
              .limit(1)
              .filter(
                  first -> !first.text().equals(choices.word().text()) || first.addImport() != null)
              .forEach(first -> faults.add(place + first.text()));
        }
      }
      lines += (int) finished.lines().filter(line -> !line.isBlank()).count();
    }
    assertThat(lines).isGreaterThan(200);
    assertThat(String.join("\n", faults)).isEmpty();
  }

  @Test
  void threeLettersBringTheWantedNameIntoTheFirstFive() {
    List<String> missed = new ArrayList<>();
    int asked = 0;
    for (String module : modules()) {
      String finished = open(module);
      SourceFile source = codebase.source(file);
      Tokens tokens = source.tree().tokens();
      for (int token = 0; token < tokens.size(); token++) {
        Matcher name = IDENTIFIER.matcher(tokens.text(token));
        if (NAMES.contains(tokens.kind(token)) && name.matches() && !isDeclared(source, token)) {
          int caret = tokens.start(token) + name.end(1);
          codebase =
              codebase.withText(
                  file, finished.substring(0, caret) + finished.substring(tokens.end(token)));
          asked++;
          // The word as typed takes a place in the list, but does not count as found.
          if (complete(caret).items().stream()
              .limit(5)
              .noneMatch(it -> it.text().equals(name.group()) && !it.origin().equals("as typed"))) {
            missed.add(name.group());
          }
        }
      }
    }
    System.out.printf(
        "Among the first five: %d of %d. Missed: %s%n", asked - missed.size(), asked, missed);
    assertThat(missed.size()).isLessThan(asked / 10);
  }

  /** A name that is made up here cannot be foreseen. */
  private static boolean isDeclared(SourceFile source, int token) {
    Tokens tokens = source.tree().tokens();
    int end = tokens.end(token);
    return tokens.kind(token - 1) == TokenKind.SUB
        || Usages.in(source).lexicalAt(end).filter(it -> it.declaration().end() == end).isPresent()
        || Usages.in(source).at(end).filter(it -> it.kind() == Usage.Kind.OUR).isPresent();
  }

  private static boolean endsWord(String text, int caret) {
    return caret < text.length()
        && Words.isPart(text.charAt(caret - 1))
        && !Words.isPart(text.charAt(caret))
        && !text.startsWith("::", caret);
  }

  private static List<String> modules() {
    return Splitter.on(',').splitToList(System.getProperty("modules", MODULES));
  }

  /**
   * Makes the code of an installed module, without POD and comment lines, a file of the project.
   */
  private String open(String module) {
    ImmutableList<Path> library =
        Stream.ofNullable(System.getProperty("library")).map(Path::of).collect(toImmutableList());
    Settings settings =
        new Settings(
            ImmutableList.of(root), library, ImmutableList.of(), /* systemInc= */ true, null);
    Snapshot installed = Snapshot.open(settings);
    SourceFile original =
        installed.source(installed.locate(module, installed.searchPath(root)).orElseThrow());
    String code =
        original
            .text()
            .substring(0, original.tree().codeEnd())
            .replaceAll("(?ms)^=[a-z].*?(^=cut.*?$|\\z)|^\\s*#.*?$", "")
            .replaceAll("\n{3,}", "\n\n");
    file = root.resolve("lib").resolve(ModuleName.of(module).key());
    ProjectText.write(file, code);
    ProjectText.write(root.resolve("cpanfile"), "");
    codebase = Codebase.open(settings, Codebase.Options.DEFAULT).withText(file, code);
    known.read(codebase, file);
    return code;
  }

  private Completion.Choices complete(int caret) {
    return Completions.at(codebase, () -> known, file, caret);
  }

  private Stream<Finding> warnings() {
    return ShownFindings.in(codebase, file).stream().filter(it -> it.severity() != Severity.HINT);
  }

  private static String show(Finding finding) {
    return finding.code() + " " + finding.span().text();
  }
}
