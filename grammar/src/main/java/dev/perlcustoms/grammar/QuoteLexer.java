package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lexes strings, quote-like operators, heredocs and formats, and cuts short the unclosed. */
final class QuoteLexer {
  /** No list of names to import has a line like these, so it has run on into the code. */
  private static final Pattern CODE_LINE =
      Pattern.compile("(?m);[ \t]*+(?:#.*+)?\r?\n|^sub \\w++ *+[{(]");

  private static final Pattern PLAIN_WORDS =
      Pattern.compile("[ \t]*+(?!(?:use|no|sub|my|our|package) )[-\\w:$@%&*!/ \t\r]*+");

  private final Scanner scanner;
  private final Brackets brackets;
  private final Set<Integer> cuts;
  private final List<Integer> suspects = new ArrayList<>();

  private int faults;

  // Where each stripped line last occurs. Made when a heredoc turns out not to be one, as in
  // `A<<B`, to spare the next ones their search to the end of the file.
  private @Nullable Map<String, Integer> lastOffsets;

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
    Quote quote = Quote.read(scanner.searchable(), start, kind);
    if (!quote.closed() || (kind == WORDS && swallowsCode(quote.end()))) {
      scanner.misses++;
      faults++;
      return cut(kind);
    }
    scanner.take(kind, quote.end());
    boolean multiline = spansLines(start, quote.end());
    if (faults == 0 && multiline) {
      suspects.add(start);
    }
    if (!canFollowTerm(quote.end())) {
      faults++;
    }
    if (!scanner.pendingHeredocs.isEmpty()) {
      scanner.pendingHeredocs.removeIf(heredoc -> heredoc.start() < quote.end());
    }
    if (!multiline && (kind == SUBSTITUTION || kind == STRING)) {
      findHeredocsInCode(quote);
    }
    return Expect.OPERATOR;
  }

  private boolean swallowsCode(int end) {
    boolean importList = scanner.lastKind() == NAME || scanner.lastKind() == MODULE_VERSION;
    return importList
        && spansLines(scanner.position, end)
        && CODE_LINE.matcher(scanner.text).region(scanner.position, end).find();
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

  /** Code within a quote, as in {@code s/a/<<END/e}, has its heredocs after the line. */
  private void findHeredocsInCode(Quote quote) {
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
    int close = scanner.text.indexOf(scanner.text.substring(start, start + 2), start + 2);
    boolean closed = close >= 0 && close + 2 <= scanner.limit;
    scanner.take(closed ? STRING : ERROR, closed ? close + 2 : scanner.limit);
    return Expect.OPERATOR;
  }

  /** Takes the heredoc that starts here, if one does and it is terminated. */
  boolean heredoc() {
    Heredoc.Marker marker = Heredoc.Marker.at(scanner, scanner.position);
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
    boolean hopeless =
        lastOffsets != null && lastOffsets.getOrDefault(marker.terminator().strip(), -1) < start;
    Heredoc body = hopeless ? null : marker.body(file, start);
    if (body == null) {
      if (lastOffsets == null) {
        lastOffsets = lastOffsetsOfLines(file);
      }
      return false;
    }
    pending.add(body);
    return true;
  }

  private static Map<String, Integer> lastOffsetsOfLines(Chars file) {
    Map<String, Integer> offsets = new HashMap<>();
    for (int line = 0; line < file.limit; line = file.endOfLine(line) + 1) {
      offsets.put(file.text.substring(line, file.endOfLine(line)).strip(), line);
    }
    return offsets;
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
