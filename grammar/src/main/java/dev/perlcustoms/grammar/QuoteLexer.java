package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Lexes strings, quote-like operators, heredocs and formats, and cuts short the unclosed. */
final class QuoteLexer {
  /** After so many searches to the end of the text in vain, quotes must close on their line. */
  private static final int MAX_MISSES = 50;

  private static final Pattern PLAIN_WORDS =
      Pattern.compile("[ \t]*+(?!(?:use|no|sub|my|our|package) )[-\\w:$@%&*!/ \t\r]*+");

  private final Scanner scanner;
  private final Brackets brackets;
  private final Set<Integer> cuts;
  private final List<Integer> suspects = new ArrayList<>();
  private int misses;
  private int faults;

  /** {@code cuts} are the offsets of quotes to take as unclosed, wherever they seem to close. */
  QuoteLexer(Scanner scanner, Brackets brackets, Set<Integer> cuts) {
    this.scanner = scanner;
    this.brackets = brackets;
    this.cuts = cuts;
  }

  /** How many quotes were unclosed, or followed by what cannot follow a term. */
  int faults() {
    return faults;
  }

  /** The offsets of the quotes that span lines, up to the first fault. */
  List<Integer> suspects() {
    return suspects;
  }

  Expect operator(String word) {
    return quote(
        switch (word) {
          case "q", "qq" -> STRING;
          case "qw" -> WORDS;
          case "qx" -> COMMAND;
          case "m", "qr" -> MATCH;
          case "s" -> SUBSTITUTION;
          default -> TRANSLITERATION;
        });
  }

  Expect quote(TokenKind kind) {
    int start = scanner.position;
    if (!cuts.isEmpty() && cuts.contains(start)) {
      return cut(kind);
    }
    Quote quote = Quote.read(searchable(), start, kind);
    if (!quote.closed()) {
      misses++;
      faults++;
      return cut(kind);
    }
    scanner.take(kind, quote.end());
    if (faults == 0 && spansLines(start, quote.end())) {
      suspects.add(start);
    }
    if (!canFollowTerm(quote.end())) {
      faults++;
    }
    if (kind == SUBSTITUTION || !scanner.pendingHeredocs.isEmpty()) {
      mindHeredocs(quote);
    }
    return Expect.OPERATOR;
  }

  private Chars searchable() {
    return misses < MAX_MISSES
        ? scanner
        : new Chars(scanner.text, scanner.endOfLine(scanner.position));
  }

  private boolean spansLines(int start, int end) {
    for (int i = start; i < end; i++) {
      if (scanner.text.charAt(i) == '\n') {
        return true;
      }
    }
    return false;
  }

  private boolean canFollowTerm(int offset) {
    char c = scanner.at(offset);
    return c == ',' || c == ';' || !scanner.plainlyStartsTerm(scanner.nextVisible(offset));
  }

  /** The code of {@code s/a/<<END/e} has its heredoc after the line, like any other. */
  private void mindHeredocs(Quote quote) {
    scanner.pendingHeredocs.removeIf(heredoc -> heredoc.start() < quote.end());
    Quote.Part code = quote.second();
    if (code != null && scanner.text.substring(quote.flags(), quote.end()).contains("e")) {
      int marker = scanner.endOfSpaces(code.start());
      Heredoc.Marker found = scanner.has(marker, "<<") ? Heredoc.Marker.at(scanner, marker) : null;
      if (found != null && !spansLines(marker, quote.end())) {
        findBody(found);
      }
    }
  }

  /** Ends a quote and its statement with its line, or a list of words with its last plain line. */
  private Expect cut(TokenKind kind) {
    int end = scanner.endOfLine(scanner.position);
    for (int line = end + 1;
        kind == WORDS && scanner.at(end - 1) != ';' && line < scanner.limit; ) {
      int lineEnd = scanner.endOfLine(line);
      if (!PLAIN_WORDS.matcher(scanner.text).region(line, lineEnd).matches()) {
        break;
      }
      end = scanner.text.substring(line, lineEnd).isBlank() ? end : lineEnd;
      line = lineEnd + 1;
    }
    while (end > scanner.position + 1 && Chars.isOneOf(scanner.at(end - 1), "\r;")) {
      end--;
    }
    scanner.take(kind, end);
    brackets.endStatement();
    scanner.insert(MISSING_SEMICOLON);
    return Expect.STATEMENT;
  }

  /** A string in code that is itself in a string, as in {@code "$h{\"a\"}"}. */
  Expect escapedString() {
    int start = scanner.position;
    int close = scanner.text.indexOf(scanner.text.substring(start, start + 2), start + 2);
    boolean closed = close >= 0 && close + 2 <= scanner.limit;
    scanner.take(closed ? STRING : ERROR, closed ? close + 2 : scanner.limit);
    return Expect.OPERATOR;
  }

  /** Takes the heredoc that starts here, if one does and it is terminated. */
  boolean heredoc() {
    Heredoc.Marker marker =
        misses < MAX_MISSES ? Heredoc.Marker.at(scanner, scanner.position) : null;
    if (marker == null || !findBody(marker)) {
      return false;
    }
    List<Heredoc> pending = scanner.pendingHeredocs;
    scanner.heredocs.put(scanner.take(HEREDOC, marker.end()), pending.get(pending.size() - 1));
    return true;
  }

  private boolean findBody(Heredoc.Marker marker) {
    // Code in a string may have its heredoc after the string.
    Chars file = new Chars(scanner.text, scanner.text.length());
    List<Heredoc> pending = scanner.pendingHeredocs;
    int start =
        pending.isEmpty()
            ? file.endOfLine(marker.end()) + 1
            : pending.get(pending.size() - 1).after();
    Heredoc body = marker.body(file, start);
    if (body == null) {
      misses++;
      return false;
    }
    pending.add(body);
    return true;
  }

  /** Takes {@code <$fh>}, {@code <*.c>} or {@code <<>>}, if it closes on this line. */
  boolean angles() {
    int end = scanner.position + 1;
    if (scanner.has(end, "<>>")) {
      end += 2;
    }
    while (end < scanner.limit && !Chars.isOneOf(scanner.at(end), "<>\n")) {
      end++;
    }
    if (scanner.at(end) == '>') {
      scanner.take(ANGLES, end + 1);
    }
    return scanner.at(end) == '>';
  }

  /** Takes a format from its equals sign to the line with only a dot. */
  void formatBody() {
    int line = scanner.endOfLine(scanner.position) + 1;
    while (line < scanner.limit
        && !scanner.text.substring(line, scanner.endOfLine(line)).stripTrailing().equals(".")) {
      line = scanner.endOfLine(line) + 1;
    }
    scanner.take(FORMAT_BODY, Math.min(line + 1, scanner.limit));
  }
}
