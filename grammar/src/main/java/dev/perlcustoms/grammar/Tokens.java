package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The tokens of a text, by index, in nine bytes each. Comments, POD and heredoc bodies are kept
 * apart as trivia; {@link SyntaxTree#pieces} has everything. Never changed once the lexer is done.
 */
public final class Tokens {
  /** A token or a piece of trivia. */
  public record Piece(TokenKind kind, int start, int end) {}

  private static final TokenKind[] KINDS = TokenKind.values();

  private final String text;
  private byte[] kinds;
  private int[] starts;
  // A bracket's partner, since its length is known; any other token's end.
  private int[] links;
  private int size;

  Tokens(String text, int capacity) {
    this.text = text;
    kinds = new byte[capacity];
    starts = new int[capacity];
    links = new int[capacity];
  }

  public int size() {
    return size;
  }

  /** The kind of a token; {@link TokenKind#WHITESPACE} for an index before or after them all. */
  public TokenKind kind(int index) {
    return index >= 0 && index < size ? KINDS[kinds[index]] : TokenKind.WHITESPACE;
  }

  public int start(int index) {
    return starts[index];
  }

  public int end(int index) {
    TokenKind kind = kind(index);
    if (kind == TokenKind.MISSING_CLOSE) {
      return starts[index];
    }
    return kind.isOpening() || kind.isClosing() ? starts[index] + 1 : links[index];
  }

  public String text(int index) {
    return text.substring(start(index), end(index));
  }

  /** Whether there is a token at this index, and it is spelled so. */
  public boolean is(int index, String spelling) {
    return index >= 0
        && index < size
        && end(index) - starts[index] == spelling.length()
        && text.startsWith(spelling, starts[index]);
  }

  /** The index of a bracket's other half, which it always has; -1 for any other token. */
  public int partner(int index) {
    TokenKind kind = kind(index);
    return kind.isOpening() || kind.isClosing() ? links[index] : -1;
  }

  /** The index of the token that holds this offset, or -1. */
  public int indexAt(int offset) {
    int index = indexBefore(offset + 1);
    return index >= 0 && offset < end(index) ? index : -1;
  }

  /** The index of the last token that starts before this offset, or -1. */
  public int indexBefore(int offset) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (starts[middle] < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** The index after a token, or after its partner if it opens a bracket. */
  int after(int index) {
    return kind(index).isOpening() ? links[index] + 1 : index + 1;
  }

  String source() {
    return text;
  }

  /** A token's text. */
  String name(int index) {
    return Names.of(text, start(index), end(index));
  }

  char firstChar(int index) {
    return text.charAt(starts[index]);
  }

  int add(TokenKind kind, int start, int link) {
    if (size == kinds.length) {
      resize(size * 2 + 8);
    }
    starts[size] = start;
    links[size] = link;
    setKind(size, kind);
    return size++;
  }

  @SuppressWarnings("EnumOrdinal") // The numbers never leave this object.
  void setKind(int index, TokenKind kind) {
    kinds[index] = (byte) kind.ordinal();
  }

  void setPartner(int index, int partner) {
    links[index] = partner;
  }

  void trim() {
    resize(size);
  }

  private void resize(int capacity) {
    kinds = Arrays.copyOf(kinds, capacity);
    starts = Arrays.copyOf(starts, capacity);
    links = Arrays.copyOf(links, capacity);
  }

  List<Range> ranges(TokenKind kind) {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (kind(i) == kind) {
        ranges.add(new Range(start(i), end(i)));
      }
    }
    return ranges;
  }

  /** These tokens merged with their trivia, and the whitespace between them all. */
  List<Piece> mergedWith(Tokens trivia) {
    List<Piece> pieces = new ArrayList<>();
    int offset = 0;
    for (int token = 0, other = 0; token < size || other < trivia.size; ) {
      boolean tokenFirst =
          other == trivia.size || (token < size && start(token) <= trivia.start(other));
      Piece piece = tokenFirst ? piece(token++) : trivia.piece(other++);
      if (offset < piece.start()) {
        pieces.add(new Piece(TokenKind.WHITESPACE, offset, piece.start()));
      }
      pieces.add(piece);
      offset = piece.end();
    }
    if (offset < text.length()) {
      pieces.add(new Piece(TokenKind.WHITESPACE, offset, text.length()));
    }
    return pieces;
  }

  private Piece piece(int index) {
    return new Piece(kind(index), start(index), end(index));
  }
}
