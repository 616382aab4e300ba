package dev.perlcustoms.usage;

import com.google.common.collect.Sets;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The part that a word plays where it stands, as far as the tokens show. */
public enum WordRole {
  /** {@code sub name} or {@code *name}. */
  DEFINED,
  /** In the list of a {@code use}. */
  LISTED,
  /** In a string or {@code qw}, or before {@code =>}: where a maker of subs would be given it. */
  QUOTED,
  /** In a call or a variable's name. */
  CODE,
  /** In a comment, POD, a hash's subscript or the data section. */
  ASIDE;

  // This outlives the tokens, which in a large project would be made again for each search.
  private static final FileMemo<Map<String, Set<WordRole>>> KNOWN =
      new FileMemo<>(file -> new ConcurrentHashMap<>(2));

  /** All the parts that a word plays in a file. */
  public static Set<WordRole> of(String word, SourceFile file) {
    return KNOWN
        .of(file)
        .computeIfAbsent(
            word,
            key ->
                Words.placesOf(word, file.text())
                    .mapToObj(at -> at(at, file.tree()))
                    .collect(Sets.toImmutableEnumSet()));
  }

  /** Whether a file has a word where it may give rise to a sub of that name. */
  public static boolean mayDefine(String word, SourceFile file) {
    Set<WordRole> roles = of(word, file);
    return roles.contains(DEFINED) || roles.contains(LISTED) || roles.contains(QUOTED);
  }

  /** Whether a file has a word anywhere but in comments, POD and subscripts. */
  public static boolean isInCode(String word, SourceFile file) {
    return mayDefine(word, file) || of(word, file).contains(CODE);
  }

  private static WordRole at(int offset, SyntaxTree tree) {
    Tokens tokens = tree.tokens();
    int token = tokens.indexAt(offset);
    if (token < 0) {
      // AutoLoader and SelfLoader keep subs after __END__.
      return switch (tree.trivia().kind(tree.trivia().indexAt(offset))) {
        case HEREDOC_BODY -> QUOTED;
        case DATA -> tree.text().startsWith("sub ", offset - "sub ".length()) ? DEFINED : ASIDE;
        default -> ASIDE;
      };
    }
    return switch (tokens.kind(token)) {
      case NAME -> tokens.kind(token - 1) == TokenKind.SUB ? DEFINED : CODE;
      case VARIABLE -> tree.text().charAt(tokens.start(token)) == '*' ? DEFINED : CODE;
      case STRING, WORDS, QUOTED_WORD ->
          tokens.kind(token - 1) == TokenKind.OPEN_KEY
              ? ASIDE
              : isInUse(offset, tree) ? LISTED : QUOTED;
      case ATTRIBUTE -> QUOTED;
      default -> CODE;
    };
  }

  private static boolean isInUse(int offset, SyntaxTree tree) {
    return tree.uses().stream().anyMatch(use -> use.start() <= offset && offset < use.end());
  }
}
