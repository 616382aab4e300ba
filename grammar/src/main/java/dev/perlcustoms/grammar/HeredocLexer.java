package dev.perlcustoms.grammar;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lexes the markers of heredocs, and finds their bodies for the {@link Scanner} to skip. */
final class HeredocLexer {
  private final Scanner scanner;
  private final List<Heredoc> pending;

  // Where each stripped line last occurs. Made when a heredoc turns out not to be one, as in
  // `A<<B`, to spare the next ones their search to the end of the file.
  private @Nullable Map<String, Integer> lastOffsets;

  HeredocLexer(Scanner scanner) {
    this.scanner = scanner;
    pending = scanner.pendingHeredocs;
  }

  /** Takes the heredoc that starts here, if one does and it is terminated. */
  boolean take() {
    Heredoc.Marker marker = Heredoc.Marker.at(scanner, scanner.position);
    if (marker == null || !findBody(marker)) {
      return false;
    }
    scanner.heredocs.put(
        scanner.take(TokenKind.HEREDOC, marker.end()), pending.get(pending.size() - 1));
    return true;
  }

  /** Where the bodies are that follow the current line. */
  Range pendingBodies() {
    return pending.isEmpty()
        ? Quote.NO_GAP
        : new Range(pending.get(0).start(), pending.get(pending.size() - 1).after());
  }

  /** Forgets the bodies that a quote of several lines has run over. */
  void dropBefore(int offset) {
    if (!pending.isEmpty()) {
      pending.removeIf(heredoc -> heredoc.start() < offset);
    }
  }

  /** Code within a quote, as in {@code s/a/<<END/e}, has its heredocs after the line. */
  void findInCode(Quote quote) {
    Quote.Part part = quote.second() == null ? quote.first() : quote.second();
    for (int i = part.start(); i < part.end(); i++) {
      if (scanner.at(i) == '<' && scanner.at(i + 1) == '<' && startsCode(quote, part, i)) {
        Heredoc.Marker marker = Heredoc.Marker.at(new Chars(scanner.text, part.end()), i);
        if (marker != null) {
          findBody(marker);
        }
      }
    }
  }

  private boolean startsCode(Quote quote, Quote.Part part, int offset) {
    int start = scanner.at(offset - 1) == ' ' ? offset - 1 : offset;
    if (start == part.start() || Chars.isOneOf(scanner.at(start - 1), "(,.")) {
      return scanner.text.substring(quote.flags(), quote.end()).contains("e");
    }
    return part.delimiter() != '\''
        && (scanner.has(start - 3, "@{[") || scanner.has(start - 3, "${\\"));
  }

  private boolean findBody(Heredoc.Marker marker) {
    if (lastOffsets != null
        && lastOffsets.getOrDefault(marker.terminator().strip(), -1) < marker.end()) {
      return false;
    }
    // Code in a string has its heredoc after the string.
    Chars file = new Chars(scanner.text, scanner.text.length());
    int start =
        pending.isEmpty()
            ? file.endOfLine(marker.end()) + 1
            : pending.get(pending.size() - 1).after();
    Heredoc body = marker.body(file, start);
    if (body != null) {
      pending.add(body);
    } else if (lastOffsets == null) {
      lastOffsets = lastOffsetsOfLines(file);
    }
    return body != null;
  }

  private static Map<String, Integer> lastOffsetsOfLines(Chars file) {
    Map<String, Integer> offsets = new HashMap<>();
    for (int line = 0; line < file.limit; line = file.endOfLine(line) + 1) {
      offsets.put(file.text.substring(line, file.endOfLine(line)).strip(), line);
    }
    return offsets;
  }
}
