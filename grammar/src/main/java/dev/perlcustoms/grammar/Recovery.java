package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Lexes a file, and lexes it again with repairs if it proves half-typed. Valid code shows no fault
 * in the first pass, so no guess made here can misread it.
 */
final class Recovery {
  private static final int MAX_CUTS = 3;
  private static final int SUSPECTS_TRIED = 6;
  private static final int LATEST_SUSPECTS = 3;

  private static final Pattern CODE_LINE =
      Pattern.compile("(?m);[ \t]*+(?:#.*+)?\r?\n|^sub \\w++ *+[{(]");

  private Recovery() {}

  static Scanner lex(String text) {
    Set<Integer> cuts = new HashSet<>();
    Lexer best = Lexer.file(text, cuts, 0);
    for (int quote = runawayImport(best);
        quote >= 0 && cuts.size() < MAX_CUTS;
        quote = runawayImport(best)) {
      cuts.add(quote);
      best = Lexer.file(text, cuts, 0);
    }
    for (int round = 0; best.faults() > 0 && round < MAX_CUTS; round++) {
      int culprit = -1;
      for (int suspect : suspects(text, best)) {
        Set<Integer> tried = new HashSet<>(cuts);
        tried.add(suspect);
        Lexer attempt = Lexer.file(text, tried, 0);
        if (attempt.faults() < best.faults() || (culprit >= 0 && savesMore(attempt, best))) {
          best = attempt;
          culprit = suspect;
        }
      }
      if (culprit < 0) {
        break;
      }
      cuts.add(culprit);
    }
    if (best.unclosedBraces() > 0) {
      best = Lexer.file(text, cuts, best.unclosedBraces());
    }
    return best.result();
  }

  /** The first quote that runs over code in a {@code use} which does not parse; or -1. */
  private static int runawayImport(Lexer lexed) {
    Code code = new Code(lexed.result());
    for (QuoteLexer.DoubtfulImport doubtful : lexed.doubtfulImports()) {
      if (code.use(doubtful.keyword()).statement().broken()) {
        return doubtful.quote();
      }
    }
    return -1;
  }

  private static boolean savesMore(Lexer attempt, Lexer best) {
    return attempt.faults() == best.faults()
        && attempt.result().declarations.size() > best.result().declarations.size();
  }

  /**
   * Where the quotes start that may have been left open. One that was turns the strings after it
   * inside out, so it is the first to hold code, or else comes shortly before the first fault.
   */
  private static List<Integer> suspects(String text, Lexer lexed) {
    List<Range> quotes = lexed.suspectQuotes();
    int latest = lexed.quoteFaults() > 0 ? quotes.size() - LATEST_SUSPECTS : quotes.size();
    List<Integer> suspects = new ArrayList<>();
    for (int i = 0; i < quotes.size(); i++) {
      Range quote = quotes.get(i);
      boolean room = suspects.size() < SUSPECTS_TRIED - LATEST_SUSPECTS;
      // Cutting a sound q{...} would free its brace to hide one that is missing elsewhere.
      boolean braced = text.charAt(quote.end() - 1) == '}';
      if (i >= latest || (room && !braced && holdsCode(text, quote.start(), quote.end()))) {
        suspects.add(quote.start());
      }
    }
    return suspects;
  }

  /** Whether a line in this part of the text ends a statement or starts a sub. */
  static boolean holdsCode(String text, int start, int end) {
    return CODE_LINE.matcher(text).region(start, end).find();
  }
}
