package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Lexes strings, quote-like operators and formats, and cuts short the unclosed. */
final class QuoteLexer {
  /** The token that starts a {@code use}, and the offset of a quote in it that may be unclosed. */
  record DoubtfulImport(int keyword, int quote) {}

  private static final Pattern ONE_NAME = Pattern.compile("[-:$@%&]?\\w++\r?\n");
  private static final Pattern PLAIN_WORDS =
      Pattern.compile("[ \t]*+(?!(?:use|no|sub|my|our|package) )[-\\w:$@%&*!/ \t\r]*+");

  private final Scanner scanner;
  private final Brackets brackets;
  private final HeaderLexer headers;
  private final HeredocLexer heredocs;
  private final Set<Integer> cuts;
  private final List<Range> suspects = new ArrayList<>();
  private final List<DoubtfulImport> doubtfulImports = new ArrayList<>();

  private int faults;

  /** {@code cuts} are the offsets of quotes to take as unclosed, wherever they seem to close. */
  QuoteLexer(
      Scanner scanner,
      Brackets brackets,
      HeaderLexer headers,
      HeredocLexer heredocs,
      Set<Integer> cuts) {
    this.headers = headers;
    this.heredocs = heredocs;
    this.scanner = scanner;
    this.brackets = brackets;
    this.cuts = cuts;
  }

  /** How many quotes were unclosed, or followed by what cannot follow a term. */
  int faults() {
    return faults;
  }

  /** The quotes that span lines, up to the first fault. */
  List<Range> suspects() {
    return suspects;
  }

  List<DoubtfulImport> doubtfulImports() {
    return doubtfulImports;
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
    Range gap = heredocs.pendingBodies();
    Quote quote = Quote.read(scanner.searchable(), start, kind, gap);
    if (!quote.closed()) {
      scanner.misses++;
      faults++;
      return cut(kind);
    }
    boolean multiline = spansLines(start, quote.end());
    if (multiline && mayBeRunawayImport(kind, quote)) {
      doubtfulImports.add(new DoubtfulImport(headers.useKeyword(), start));
    }
    int token = scanner.take(kind, quote.end());
    if (multiline && gap.start() > start) {
      scanner.gaps.put(token, gap);
    }
    if (faults == 0 && multiline) {
      suspects.add(new Range(start, quote.end()));
    }
    if (!canFollowTerm(quote.end())) {
      faults++;
    }
    if (multiline) {
      heredocs.dropBefore(quote.end());
    } else if (kind == SUBSTITUTION || (kind == STRING && quote.first().delimiter() != '\'')) {
      heredocs.findInCode(quote);
    }
    return Expect.OPERATOR;
  }

  /** Whether what starts as a name to import holds lines that look like code. */
  private boolean mayBeRunawayImport(TokenKind kind, Quote quote) {
    boolean first = scanner.lastKind() == NAME || scanner.lastKind() == MODULE_VERSION;
    boolean later = scanner.lastKind() == OPEN_PAREN || scanner.tokens.is(scanner.last(), ",");
    Quote.Part part = quote.first();
    if (!headers.isInUse()
        || !(first || later)
        || !Recovery.holdsCode(scanner.text, part.start(), part.end())) {
      return false;
    }
    return first
        || kind == WORDS
        || ONE_NAME.matcher(scanner.text).region(part.start(), part.end()).lookingAt();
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

  /** Ends a quote and its statement with its line, or a list of words with its last plain line. */
  private Expect cut(TokenKind kind) {
    int end = scanner.endOfLine(scanner.position);
    boolean continues =
        kind == WORDS
            && !scanner.text.substring(scanner.position, end).stripTrailing().endsWith(";");
    for (int line = end + 1; continues && line < scanner.limit; ) {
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
    int close = scanner.next('\\', start + 2);
    while (close < scanner.limit && scanner.at(close + 1) != scanner.at(start + 1)) {
      close = scanner.next('\\', close + 1);
    }
    boolean closed = close < scanner.limit;
    scanner.take(closed ? STRING : ERROR, closed ? close + 2 : scanner.limit);
    return Expect.OPERATOR;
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
