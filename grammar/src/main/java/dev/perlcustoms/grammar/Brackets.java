package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import java.util.ArrayList;
import java.util.List;

/** Matches brackets as the lexer meets them, and tells blocks from hashes. */
final class Brackets {
  /** What a bracket is for, which decides what may follow its partner. */
  enum Role {
    PARENS(OPEN_PAREN, ')', Expect.OPERATOR),
    FOR_HEADER(OPEN_PAREN, ')', Expect.OPERATOR),
    SIGNATURE(OPEN_SIGNATURE, ')', Expect.STATEMENT_BLOCK),
    ANONYMOUS_SIGNATURE(OPEN_SIGNATURE, ')', Expect.TERM_BLOCK),
    ARRAY(OPEN_ARRAY, ']', Expect.OPERATOR),
    INDEX(OPEN_INDEX, ']', Expect.OPERATOR),
    HASH(OPEN_HASH, '}', Expect.OPERATOR),
    KEY(OPEN_KEY, '}', Expect.OPERATOR),
    STATEMENT_BLOCK(OPEN_BLOCK, '}', Expect.STATEMENT),
    TERM_BLOCK(OPEN_BLOCK, '}', Expect.OPERATOR),
    LIST_BLOCK(OPEN_BLOCK, '}', Expect.TERM),
    // The rest are taken for blocks until their closing brace settles it.
    DEREFERENCE(OPEN_BLOCK, '}', Expect.OPERATOR),
    MAPPING(OPEN_BLOCK, '}', Expect.TERM),
    BARE(OPEN_BLOCK, '}', Expect.STATEMENT),
    /** Arguments may follow, or the next statement if the word is some module's keyword. */
    AFTER_WORD(OPEN_BLOCK, '}', Expect.STATEMENT);

    private final TokenKind kind;
    private final char closer;
    private final Expect after;

    Role(TokenKind kind, char closer, Expect after) {
      this.kind = kind;
      this.closer = closer;
      this.after = after;
    }
  }

  private static final class Open {
    final Role role;
    final int token;
    boolean hasStatements;

    Open(Role role, int token) {
      this.role = role;
      this.token = token;
    }
  }

  /**
   * How many open brackets a closing one may give up on, so that stray ones cost no long search.
   */
  private static final int REACH = 64;

  private final Scanner scanner;
  private final Tokens tokens;
  private final List<Open> stack = new ArrayList<>();

  // How many braces are known to lack a partner, and may yet be closed by their indentation.
  private int bracesToClose;
  private int unclosedBraces;
  private int faults;

  Brackets(Scanner scanner, int bracesToClose) {
    this.scanner = scanner;
    this.tokens = scanner.tokens;
    this.bracesToClose = bracesToClose;
  }

  int depth() {
    return stack.size();
  }

  /** How many brackets had no partner. */
  int faults() {
    return faults;
  }

  /** How many braces were still open at the end of the text. */
  int unclosedBraces() {
    return unclosedBraces;
  }

  boolean isIn(Role role) {
    return !stack.isEmpty() && top().role == role;
  }

  boolean isInSignature() {
    return !stack.isEmpty() && top().role.kind == OPEN_SIGNATURE;
  }

  Expect open(Role role) {
    stack.add(new Open(role, scanner.take(role.kind, scanner.position + 1)));
    return role.kind == OPEN_BLOCK ? Expect.STATEMENT : Expect.TERM;
  }

  Expect openBrace(Expect expect) {
    return open(
        switch (expect) {
          case STATEMENT -> roleAtStatement();
          case TERM -> scanner.lastKind() == CAST ? Role.DEREFERENCE : Role.HASH;
          case OPERATOR -> takesSubscript(scanner.last()) ? Role.KEY : Role.STATEMENT_BLOCK;
          case EITHER -> Role.AFTER_WORD;
          case STATEMENT_BLOCK -> Role.STATEMENT_BLOCK;
          case TERM_BLOCK -> Role.TERM_BLOCK;
          case MAPPING -> Role.MAPPING;
          case COMPARATOR, HANDLE -> Role.LIST_BLOCK;
        });
  }

  private Role roleAtStatement() {
    if (scanner.lastKind() == OPEN_BLOCK && (isIn(Role.DEREFERENCE) || isIn(Role.MAPPING))) {
      return Role.HASH;
    }
    return scanner.lastKind() == COLON ? Role.STATEMENT_BLOCK : Role.BARE;
  }

  private boolean takesSubscript(int last) {
    int token = last;
    while (tokens.kind(token) == CLOSE_PAREN) {
      token = tokens.partner(token) - 1;
    }
    return switch (tokens.kind(token)) {
      case ARROW, CLOSE_BRACKET -> true;
      case CLOSE_BRACE -> token == last || tokens.kind(tokens.partner(token)) == OPEN_KEY;
      case VARIABLE, POSTFIX_SLICE, POSTFIX_CAST -> token == last;
      default -> false;
    };
  }

  Expect close(char closer) {
    if (closer == '}' && bracesToClose > 0) {
      closeBlocksIndentedPast(scanner.indentationAt(scanner.position));
    }
    int match = indexOfOpener(closer);
    if (match < 0) {
      faults++;
      scanner.take(ERROR, scanner.position + 1);
      return closer == '}' ? Expect.STATEMENT : Expect.OPERATOR;
    }
    while (stack.size() > match + 1) {
      abandon();
    }
    Open open = stack.remove(match);
    scanner.features.close(scanner.position, stack.size());
    TokenKind kind = closer == ')' ? CLOSE_PAREN : closer == ']' ? CLOSE_BRACKET : CLOSE_BRACE;
    pair(open, scanner.take(kind, scanner.position + 1));
    if (closer == '}' && !open.hasStatements && holdsExpression(open)) {
      tokens.setKind(open.token, open.role == Role.DEREFERENCE ? OPEN_DEREFERENCE : OPEN_HASH);
      return Expect.OPERATOR;
    }
    return open.role.after;
  }

  private int indexOfOpener(char closer) {
    for (int i = stack.size() - 1; i >= Math.max(0, stack.size() - REACH); i--) {
      Role role = stack.get(i).role;
      if (role.closer == closer) {
        return i;
      }
      if (role.kind == OPEN_BLOCK) {
        break;
      }
    }
    return -1;
  }

  /** Whether braces that were taken for a block, and have just closed, are not one. */
  private boolean holdsExpression(Open open) {
    int first = open.token + 1;
    boolean empty = first == scanner.last();
    return switch (open.role) {
      case DEREFERENCE -> !empty;
      case MAPPING -> scanner.at(next()) == ',' || scanner.has(next(), "=>");
      case BARE -> empty ? Chars.isOneOf(scanner.at(next()), ";}-\0") : startsWithLiteralKey(first);
      case AFTER_WORD ->
          (empty || tokens.kind(first + 1) == COMMA || tokens.firstChar(first) == '%')
              && !scanner.plainlyStartsTerm(next())
              && !Chars.isOneOf(scanner.at(next()), "(%");
      default -> false;
    };
  }

  private int next() {
    return scanner.nextVisible(scanner.position);
  }

  private boolean startsWithLiteralKey(int first) {
    return tokens.kind(first + 1) == COMMA
        && switch (tokens.kind(first)) {
          case QUOTED_WORD, STRING, NUMBER -> tokens.firstChar(first) != '-';
          case WORD -> !Chars.isLower(tokens.firstChar(first));
          default -> false;
        };
  }

  /** Notes that the innermost braces hold more than an expression. */
  void sawStatement() {
    if (!stack.isEmpty()) {
      top().hasStatements = true;
    }
  }

  /** Gives up on the brackets that cannot hold the end of a statement. */
  void endStatement() {
    while (!stack.isEmpty() && top().role.kind != OPEN_BLOCK) {
      if (top().role.closer == '}') {
        // Only a brace that is known to be missing is given up, or a later one would close too
        // much.
        if (bracesToClose == 0) {
          break;
        }
        bracesToClose--;
      }
      abandon();
    }
    sawStatement();
  }

  /** Before a declaration: closes the unclosed blocks that its indentation puts it outside of. */
  void beforeDeclaration() {
    int column = bracesToClose > 0 ? scanner.indentationAt(scanner.position) : -1;
    while (column >= 0
        && bracesToClose > 0
        && !stack.isEmpty()
        && column <= indentationOf(top())
        && hasIndentedBody(top())) {
      bracesToClose--;
      abandon();
      if (!stack.isEmpty() && top().role.kind != OPEN_BLOCK) {
        endStatement();
      }
      scanner.insert(MISSING_SEMICOLON);
    }
  }

  /** Bare blocks and packages are often written with their declarations not indented. */
  private boolean hasIndentedBody(Open open) {
    return open.role != Role.BARE
        && !tokens.is(open.token - 2, "package")
        && !tokens.is(open.token - 1, "BEGIN");
  }

  private void closeBlocksIndentedPast(int column) {
    int braces = 0;
    for (int i = stack.size() - 1; column >= 0 && i >= Math.max(0, stack.size() - REACH); i--) {
      Open open = stack.get(i);
      if (open.role.closer != '}') {
        continue;
      }
      int indentation = indentationOf(open);
      if (indentation <= column) {
        if (indentation == column && braces <= bracesToClose) {
          bracesToClose -= braces;
          while (stack.size() > i + 1) {
            abandon();
          }
        }
        return;
      }
      braces++;
    }
  }

  /** That of a bracket's line, or of the line where the condition before it starts. */
  private int indentationOf(Open open) {
    boolean afterParens = tokens.kind(open.token - 1) == CLOSE_PAREN;
    int token = afterParens ? tokens.partner(open.token - 1) : open.token;
    return scanner.indentationOfLine(tokens.start(token));
  }

  void finish() {
    while (!stack.isEmpty()) {
      unclosedBraces += top().role.closer == '}' ? 1 : 0;
      abandon();
    }
  }

  private void abandon() {
    faults++;
    pair(stack.remove(stack.size() - 1), scanner.insert(MISSING_CLOSE));
  }

  private void pair(Open open, int closer) {
    tokens.setPartner(open.token, closer);
    tokens.setPartner(closer, open.token);
  }

  private Open top() {
    return stack.get(stack.size() - 1);
  }
}
