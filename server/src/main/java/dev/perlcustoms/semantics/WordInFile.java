package dev.perlcustoms.semantics;

import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a file's syntax tells of who may export a word.
 *
 * @param sources the modules from which it imports the word by name
 * @param mayExport whether it speaks of exporting, and has the word other than in prose, in a call,
 *     or imported from the likes of Carp
 */
record WordInFile(List<String> sources, boolean mayExport) {
  // This outlives the syntax tree, which in a large project would be made again for each search.
  private static final FileMemo<Map<String, WordInFile>> KNOWN =
      new FileMemo<>(file -> new ConcurrentHashMap<>(2));

  static WordInFile of(SourceFile file, String word) {
    return KNOWN.of(file).computeIfAbsent(word, key -> read(file, word));
  }

  private static WordInFile read(SourceFile file, String word) {
    List<Stmt.Use> uses =
        file.tree().uses().stream()
            .filter(use -> file.text().substring(use.start(), use.end()).contains(word))
            .toList();
    return new WordInFile(
        uses.stream().map(use -> use.module().text()).toList(),
        ExportIndex.mayExport(file) && spellsOut(file, word, uses));
  }

  private static boolean spellsOut(SourceFile file, String word, List<Stmt.Use> uses) {
    Tokens tokens = file.tree().tokens();
    List<Stmt.Use> everyday =
        uses.stream().filter(use -> ExportIndex.EVERYDAY.contains(use.module().text())).toList();
    return Words.placesOf(word, file.text())
        .filter(at -> everyday.stream().noneMatch(use -> use.start() <= at && at < use.end()))
        .map(tokens::indexAt)
        .anyMatch(
            token ->
                switch (tokens.kind(token)) {
                  case WORDS, QUOTED_WORD, VARIABLE, STRING -> true;
                  case NAME -> tokens.kind(token - 1) == TokenKind.SUB;
                  default -> false;
                });
  }
}
