package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import dev.perlcustoms.grammar.Brackets.Role;
import java.util.HashSet;
import java.util.Set;

/**
 * Lexes the heads of declarations ({@code sub}, {@code package}, {@code use}, {@code format}), and
 * remembers what they change in the reading of the code after them.
 */
final class HeaderLexer {
  private static final int FIRST_WITH_SIGNATURES = 36;
  private static final Set<String> SUB_KEYWORD_MODULES =
      Set.of(
          "Function::Parameters",
          "Method::Signatures",
          "Method::Signatures::Simple",
          "Kavorka",
          "Moops");

  private final Scanner scanner;
  private final Tokens tokens;
  private final Brackets brackets;
  private final Set<String> constants = new HashSet<>();
  private final Set<String> blockTakers = new HashSet<>();
  private boolean signatures;
  private boolean classes;
  private boolean subKeywords;

  // The token of the module whose `use` statement is being lexed, or -1, and the depth around it.
  private int module = -1;
  private int moduleDepth;

  HeaderLexer(Scanner scanner, Brackets brackets) {
    this.scanner = scanner;
    this.tokens = scanner.tokens;
    this.brackets = brackets;
  }

  boolean isConstant(int start, int end) {
    return !constants.isEmpty() && constants.contains(scanner.text.substring(start, end));
  }

  /** Whether the file has declared this word with a prototype that starts with a block. */
  boolean takesBlock(int start, int end) {
    return !blockTakers.isEmpty() && blockTakers.contains(scanner.text.substring(start, end));
  }

  boolean hasClasses() {
    return classes;
  }

  boolean isInUse() {
    return module >= 0;
  }

  /** The token of the {@code use} or {@code no} that is being lexed. */
  int useKeyword() {
    return module - 1;
  }

  /** Whether a module has made keywords of {@code fun}, {@code func} and {@code method}. */
  boolean hasSubKeywords() {
    return subKeywords;
  }

  boolean followsSubPrefix() {
    return isSubPrefix(tokens, scanner.last());
  }

  /** Whether a token only says what kind of sub comes next. */
  static boolean isSubPrefix(Tokens tokens, int index) {
    return tokens.is(index, "async") || tokens.is(index, "multi");
  }

  Expect sub(int keywordEnd) {
    int keyword = scanner.take(SUB, keywordEnd);
    boolean named = name();
    if (named) {
      scanner.declarations.add(keyword);
      brackets.sawStatement();
    }
    attributes();
    if (scanner.at(scanner.position) == '(') {
      int end = signatures || !tokens.is(keyword, "sub") ? -1 : endOfPrototype();
      if (end < 0) {
        return brackets.open(named ? Role.SIGNATURE : Role.ANONYMOUS_SIGNATURE);
      }
      String prototype = tokens.text(scanner.take(PROTOTYPE, end)).replace(" ", "");
      if (named && prototype.equals("()")) {
        constants.add(tokens.text(keyword + 1));
      } else if (named && prototype.startsWith("(&")) {
        blockTakers.add(tokens.text(keyword + 1));
      }
      attributes();
    }
    return named ? Expect.STATEMENT_BLOCK : Expect.TERM_BLOCK;
  }

  private int endOfPrototype() {
    int end = scanner.position + 1;
    while (Chars.isOneOf(scanner.at(end), "$@%&*;\\[]+_") || Chars.isSpace(scanner.at(end))) {
      end++;
    }
    return scanner.at(end) == ')' ? end + 1 : -1;
  }

  /** Takes the attributes that follow, if any do, and the trivia after them. */
  void attributes() {
    scanner.skipTrivia(Expect.TERM);
    boolean started = false;
    while (true) {
      int start = scanner.position;
      if (scanner.at(start) == ':' && scanner.at(start + 1) != ':') {
        scanner.take(COLON, start + 1);
        started = true;
      } else if (started
          && Chars.isWordStart(scanner.at(start))
          && scanner.plainlyStartsTerm(start)) {
        int end = scanner.endOfWord(start);
        int close = scanner.at(end) == '(' ? scanner.searchable().closingDelimiter(end) : end - 1;
        scanner.misses += close < 0 ? 1 : 0;
        scanner.take(ATTRIBUTE, Math.max(end, close + 1));
      } else {
        return;
      }
      scanner.skipTrivia(Expect.TERM);
    }
  }

  Expect packageHeader(int keywordEnd) {
    int keyword = scanner.take(KEYWORD, keywordEnd);
    scanner.declarations.add(keyword);
    classes |= !tokens.is(keyword, "package");
    if (name()) {
      version();
      attributes();
    }
    return Expect.STATEMENT_BLOCK;
  }

  Expect use(int keywordEnd) {
    int keyword = scanner.take(KEYWORD, keywordEnd);
    if (version()) {
      int minor = minorVersion(tokens.text(keyword + 1));
      signatures |= minor >= FIRST_WITH_SIGNATURES;
      if (tokens.is(keyword, "use")) {
        scanner.features.useVersion(minor, scanner.position, brackets.depth());
      }
      scanner.declarations.add(keyword);
    } else if (name()) {
      module = keyword + 1;
      moduleDepth = brackets.depth();
      scanner.uses.add(keyword);
      subKeywords |= SUB_KEYWORD_MODULES.contains(tokens.name(module));
      if (moduleDepth > 0) {
        scanner.useDepths.put(keyword, moduleDepth);
      }
      if (!tokens.is(module, "strict") && !tokens.is(module, "warnings")) {
        scanner.declarations.add(keyword);
      }
      version();
    }
    return Expect.TERM;
  }

  /** 36 for both {@code v5.36} and {@code 5.036}. */
  private static int minorVersion(String version) {
    String[] parts = version.replace("_", "").split("\\.", -1);
    if (parts.length < 2) {
      return 0;
    }
    boolean decimal = parts.length == 2 && !version.startsWith("v");
    String minor = decimal ? (parts[1] + "000").substring(0, 3) : parts[1];
    return minor.isEmpty() || minor.length() > 3 ? 0 : Integer.parseInt(minor);
  }

  /** At the end of a statement: learns from it if it was a {@code use}. */
  void endStatement() {
    if (module < 0 || brackets.depth() > moduleDepth) {
      return;
    }
    if (tokens.is(module, "constant")) {
      boolean several = tokens.kind(module + 1) == OPEN_HASH;
      for (int i = several ? module + 2 : module + 1;
          i < tokens.size();
          i = Math.max(i + 1, tokens.after(i))) {
        if (tokens.kind(i) == QUOTED_WORD && (several || i == module + 1)) {
          constants.add(tokens.text(i));
        }
      }
    } else if (!tokens.is(module, "warnings") && mentionsSignatures()) {
      signatures = tokens.is(module - 1, "use");
    }
    if ((tokens.is(module, "feature") || tokens.is(module, "experimental"))
        && brackets.depth() == moduleDepth) {
      scanner.features.change(
          tokens.is(module - 1, "use"), arguments(), scanner.position, moduleDepth);
    }
    module = -1;
  }

  /** The tokens after the name of the module that is being used, without comments. */
  private String arguments() {
    StringBuilder text = new StringBuilder();
    for (int i = module + 1; i < tokens.size(); i++) {
      text.append(tokens.text(i)).append(' ');
    }
    return text.toString();
  }

  private boolean mentionsSignatures() {
    return scanner.text.substring(tokens.end(module), scanner.position).contains("signatures");
  }

  /** Whether the word that ends here starts a format, which has nothing after its equals sign. */
  boolean startsFormat(int keywordEnd) {
    int equals = scanner.endOfSpaces(scanner.endOfName(scanner.endOfSpaces(keywordEnd)));
    return scanner.at(equals) == '='
        && Chars.isOneOf(scanner.at(scanner.endOfSpaces(equals + 1)), "\r\n#");
  }

  /** Takes the name that follows, unless it is the first word of the next statement. */
  boolean name() {
    scanner.skipTrivia(Expect.TERM);
    int start = scanner.position;
    if (!scanner.startsName(start) || startsDeclaration(start)) {
      return false;
    }
    scanner.take(NAME, scanner.endOfName(start));
    return true;
  }

  /** Whether a line starts here with, say, {@code use Foo} or {@code my $x}. */
  boolean startsDeclaration(int start) {
    if (scanner.indentationAt(start) < 0) {
      return false;
    }
    return switch (scanner.classOfWordAt(start)) {
      case USE, SUB, PACKAGE, DECLARATOR ->
          scanner.plainlyStartsTerm(scanner.endOfSpaces(scanner.endOfWord(start)));
      default -> false;
    };
  }

  private boolean version() {
    scanner.skipTrivia(Expect.TERM);
    int digits = scanner.at(scanner.position) == 'v' ? scanner.position + 1 : scanner.position;
    if (!Chars.isDigit(scanner.at(digits))) {
      return false;
    }
    int end = scanner.endOfDotted(digits);
    end = scanner.at(end) == '.' && scanner.at(end + 1) != '.' ? end + 1 : end;
    int next = scanner.nextVisible(end);
    if (Chars.isWordPart(scanner.at(end))
        || scanner.at(end) == ':'
        || Chars.isOneOf(scanner.at(next), ",=.")) {
      return false;
    }
    scanner.take(MODULE_VERSION, end);
    return true;
  }
}
