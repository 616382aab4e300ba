package dev.perlcustoms.ide;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.source.Span;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The spelling and identity of subs and variables. */
final class Names {
  static final Pattern IDENTIFIER =
      Pattern.compile("[\\p{L}_]\\w*", Pattern.UNICODE_CHARACTER_CLASS);
  static final Pattern MODULE =
      Pattern.compile("[\\p{L}_]\\w*+(?:::\\w++)*+", Pattern.UNICODE_CHARACTER_CLASS);

  private Names() {}

  static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  /** Empty for a sub. */
  static String sigil(String name) {
    return !name.isEmpty() && "$@%*".indexOf(name.charAt(0)) >= 0 ? name.substring(0, 1) : "";
  }

  static boolean isSub(String name) {
    return sigil(name).isEmpty();
  }

  static String identifier(String name) {
    return name.substring(sigil(name).length());
  }

  /** The name that a word of an import or export list stands for: {@code !&total} is total. */
  static String listed(String word) {
    int start = word.startsWith("!") ? 1 : 0;
    return word.substring(word.startsWith("&", start) ? start + 1 : start);
  }

  /** The identifier of {@code name} in {@code span}, if the span ends by spelling it out. */
  static Optional<Span> spelledIn(@Nullable Span span, String name) {
    String identifier = identifier(name);
    if (span == null || identifier.isEmpty()) {
      return Optional.empty();
    }
    String text = span.file().text();
    int start = span.end() - identifier.length();
    boolean spelled =
        start >= span.start()
            && text.startsWith(identifier, start)
            && (start == span.start() || !isWordPart(text.charAt(start - 1)));
    return spelled ? Optional.of(span.file().span(start, span.end())) : Optional.empty();
  }

  /** The offsets at which {@code word} stands with no letter or digit at either side. */
  static IntStream occurrences(String text, String word) {
    return IntStream.iterate(
            text.indexOf(word),
            at -> at >= 0 && at < text.length(),
            at -> text.indexOf(word, at + 1))
        .filter(at -> at == 0 || !isWordPart(text.charAt(at - 1)))
        .filter(
            at ->
                at + word.length() == text.length()
                    || !isWordPart(text.charAt(at + word.length())));
  }

  /** Whether two files' views of a definition are of one and the same thing. */
  static boolean same(@Nullable Definition a, @Nullable Definition b) {
    if (a == null
        || b == null
        || !a.name().equals(b.name())
        || !a.packageName().equals(b.packageName())) {
      return false;
    }
    // Two scripts may each have a main::usage, but any file may be the first to set $Shop::TAX.
    boolean shared = !isSub(a.name()) && !a.packageName().equals("main");
    Span here = a.span();
    Span there = b.span();
    return shared
        || here == null
        || there == null
        || here.file().path().equals(there.file().path());
  }
}
