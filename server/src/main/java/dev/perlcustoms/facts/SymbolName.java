package dev.perlcustoms.facts;

import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a sub or variable, without its package.
 *
 * @param sigil {@code &} for a sub
 */
public record SymbolName(char sigil, String identifier) {
  private static final Pattern IDENTIFIER =
      Pattern.compile("[\\p{L}_]\\w*", Pattern.UNICODE_CHARACTER_CLASS);

  /** Reads a name as export lists write it: a sub's is bare or has {@code &}. */
  public static SymbolName of(String written) {
    return !written.isEmpty() && "$@%*&".indexOf(written.charAt(0)) >= 0
        ? new SymbolName(written.charAt(0), written.substring(1))
        : new SymbolName('&', written);
  }

  /** The name that a word of an import list is about: {@code !&total} is about total. */
  public static SymbolName listed(String word) {
    return of(word.startsWith("!") ? word.substring(1) : word);
  }

  public static boolean isIdentifier(String text) {
    return IDENTIFIER.matcher(text).matches();
  }

  public boolean isSub() {
    return sigil == '&';
  }

  /** Whether it stands for a thing with this sigil. A glob stands for things of every kind. */
  public boolean covers(char other) {
    return sigil == other || sigil == '*' || other == '*';
  }

  /** Its sigil as it is written: none for a sub. */
  public String prefix() {
    return isSub() ? "" : String.valueOf(sigil);
  }

  /** Its identifier in {@code span}, if the span ends by spelling it out. */
  public Optional<Span> spelledIn(@Nullable Span span) {
    if (span == null || identifier.isEmpty()) {
      return Optional.empty();
    }
    String text = span.file().text();
    int start = span.end() - identifier.length();
    boolean spelled =
        start >= span.start()
            && text.startsWith(identifier, start)
            && (start == span.start() || !Words.isPart(text.charAt(start - 1)));
    return spelled ? Optional.of(span.file().span(start, span.end())) : Optional.empty();
  }

  /** The form in which all facts hold names. */
  public String text() {
    return prefix() + identifier;
  }

  @Override
  public String toString() {
    return text();
  }
}
