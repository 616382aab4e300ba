package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.List;

/**
 * A Perl file, lexed at once and parsed as far as someone asks. Any text gives a tree: what does
 * not parse becomes {@link Stmt.Broken}. Thread-safe. It gives back the same nodes, but for those
 * in a block without declarations, which is parsed again if memory ran short.
 */
public final class SyntaxTree {
  /** The text after this many tokens is one error, so that no tree can fill the heap. */
  public static final int MAX_TOKENS = 1_000_000;

  private final Code code;
  private final Tokens trivia;
  private final List<Integer> useTokens;
  private final Block root;
  private final int codeEnd;

  private SyntaxTree(Scanner lexed) {
    lexed.tokens.trim();
    lexed.trivia.trim();
    code = new Code(lexed);
    trivia = lexed.trivia;
    useTokens = List.copyOf(lexed.uses);
    codeEnd = lexed.codeEnd;
    root = new LazyBlock(code, 0, lexed.tokens.size(), new Range(0, lexed.limit), 0);
  }

  public static SyntaxTree parse(String text) {
    return new SyntaxTree(Recovery.lex(text));
  }

  public String text() {
    return code.text;
  }

  /** The file's statements. Its span is the whole text. */
  public Block root() {
    return root;
  }

  public Tokens tokens() {
    return code.tokens;
  }

  /** Comments, POD, heredoc bodies and the data section. */
  public Tokens trivia() {
    return trivia;
  }

  /** Tokens, trivia and whitespace, which in this order make up the text. */
  public List<Tokens.Piece> pieces() {
    return code.tokens.mergedWith(trivia);
  }

  /** Every {@code use} and {@code no} of a module, at any depth, with nothing else parsed. */
  public List<Stmt.Use> uses() {
    List<Stmt.Use> uses = new ArrayList<>(useTokens.size());
    for (int token : useTokens) {
      uses.add(code.use(token).statement());
    }
    return uses;
  }

  /**
   * As {@link Builtins#contains}, for a name in this tree. It also knows {@code any} and {@code
   * all}, which are built-ins only where their features are on.
   */
  public boolean isBuiltin(Name name) {
    return Builtins.contains(name.text())
        || Features.makeKeyword(code.features.at(name.start()), name.text());
  }

  /** From each hash sign to the end of its line. */
  public List<Range> comments() {
    return trivia.ranges(TokenKind.COMMENT);
  }

  /** The stretches of POD, also those after {@code __END__}. */
  public List<Range> pod() {
    return trivia.ranges(TokenKind.POD);
  }

  /** The offset of {@code __END__} or {@code __DATA__}, or else the length of the text. */
  public int codeEnd() {
    return codeEnd;
  }
}
