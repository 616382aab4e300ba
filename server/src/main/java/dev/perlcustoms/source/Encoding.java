package dev.perlcustoms.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file's text is stored. Decoding and encoding again gives back the same bytes.
 *
 * @param byteOrderMark whether the file starts with one; it is not part of the text
 */
public record Encoding(Charset charset, boolean byteOrderMark) {
  public static final Encoding UTF_8 = new Encoding(StandardCharsets.UTF_8, false);

  private static final char MARK = (char) 0xFEFF;

  /** A file's text, and how it was stored. */
  public record Decoded(String text, Encoding encoding) {}

  /** Takes UTF-16 when perl would, then UTF-8, Windows-1252 and Latin-1: the first that fits. */
  public static Decoded decode(byte[] bytes) {
    for (Charset charset : candidates(bytes)) {
      String text = strictly(bytes, charset);
      if (text != null) {
        boolean marked = !text.isEmpty() && text.charAt(0) == MARK;
        return new Decoded(marked ? text.substring(1) : text, new Encoding(charset, marked));
      }
    }
    Charset latin1 = StandardCharsets.ISO_8859_1;
    return new Decoded(new String(bytes, latin1), new Encoding(latin1, false));
  }

  /** The bytes of {@code text}; fails rather than lose a character that the charset lacks. */
  public byte[] encode(String text) throws CharacterCodingException {
    ByteBuffer encoded =
        charset.newEncoder().encode(CharBuffer.wrap(byteOrderMark ? MARK + text : text));
    byte[] bytes = new byte[encoded.remaining()];
    encoded.get(bytes);
    return bytes;
  }

  private static List<Charset> candidates(byte[] b) {
    if (b.length >= 4) {
      if ((b[0] == -1 && b[1] == -2) || (b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0)) {
        return List.of(StandardCharsets.UTF_16LE);
      }
      if ((b[0] == -2 && b[1] == -1) || (b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0)) {
        return List.of(StandardCharsets.UTF_16BE);
      }
    }
    return List.of(StandardCharsets.UTF_8, Charset.forName("windows-1252"));
  }

  private static @Nullable String strictly(byte[] bytes, Charset charset) {
    // The lenient decoder is much the faster, and marks every fault with this character.
    String text = new String(bytes, charset);
    if (text.indexOf(0xFFFD) < 0) {
      return text;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }
}
