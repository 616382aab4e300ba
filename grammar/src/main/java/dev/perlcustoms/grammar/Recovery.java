package dev.perlcustoms.grammar;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lexes a file, and lexes it again with repairs if it proves half-typed. Valid code shows no fault
 * in the first pass, so no guess made here can misread it.
 */
final class Recovery {
  private static final int MAX_CUTS = 3;
  private static final int SUSPECTS_TRIED = 4;

  private Recovery() {}

  static Scanner lex(String text) {
    Set<Integer> cuts = new HashSet<>();
    Lexer best = Lexer.file(text, cuts, 0);
    // An unclosed quote turns the strings after it inside out, so a fault shows soon after it.
    while (best.quoteFaults() > 0 && cuts.size() < MAX_CUTS) {
      List<Integer> suspects = best.suspectQuotes();
      int culprit = -1;
      for (int i = suspects.size() - 1; i >= Math.max(0, suspects.size() - SUSPECTS_TRIED); i--) {
        Set<Integer> tried = new HashSet<>(cuts);
        tried.add(suspects.get(i));
        Lexer attempt = Lexer.file(text, tried, 0);
        if (attempt.faults() < best.faults()) {
          best = attempt;
          culprit = suspects.get(i);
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
}
