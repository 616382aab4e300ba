package dev.perlcustoms.eval.value;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Turns a Perl pattern into one that means the same to Java, or into none. */
public final class RegexTranslator {
  private static final ImmutableMap<String, String> CLASSES =
      ImmutableMap.<String, String>builder()
          .put("alpha", "a-zA-Z")
          .put("alnum", "a-zA-Z0-9")
          .put("digit", "0-9")
          .put("upper", "A-Z")
          .put("lower", "a-z")
          .put("space", "\\s")
          .put("word", "\\w")
          .put("xdigit", "0-9a-fA-F")
          .put("punct", "\\p{Punct}")
          .put("blank", " \\t")
          .put("print", "\\p{Print}")
          .put("cntrl", "\\p{Cntrl}")
          .put("ascii", "\\p{ASCII}")
          .buildOrThrow();
  private static final Pattern FLAGS = Pattern.compile("\\(\\?(\\^?)([a-z]*)(?:-([a-z]*))?([:)])");
  private static final Pattern COUNT = Pattern.compile("\\{\\d+(?:,\\d*)?}");
  private static final Pattern QUANTIFIED_ASSERTION =
      Pattern.compile("(?:[$^]|\\\\[AZzBb1-9])[?*{]");
  private static final Pattern LOOK = Pattern.compile("\\(\\?(?:[=!>]|<[=!])");
  private static final Pattern NAMED = Pattern.compile("\\(\\?P?<\\w+>");
  private static final Pattern POSIX = Pattern.compile("\\[:(\\w+):]");

  /** Java takes quadratic time to compile a literal. */
  private static final int LONGEST = 10_000;

  /** Matches anywhere, but asks the subject for its length, which charges the budget. */
  private static final String TOLL = "(?=)";

  private static final Cache<String, Optional<Pattern>> COMPILED =
      CacheBuilder.newBuilder()
          .maximumWeight(200_000)
          .weigher((String key, Optional<Pattern> pattern) -> 50 + key.length())
          .build();

  private final String source;
  private final StringBuilder java = new StringBuilder();

  /** For each open group, whether white space is ignored outside it. */
  private final Deque<Boolean> outerSpacing = new ArrayDeque<>();

  private boolean spaced;
  private int at;

  private RegexTranslator(String source, boolean spaced) {
    this.source = source;
    this.spaced = spaced;
  }

  /** Null if the pattern is invalid or too long, or uses what Java lacks. */
  public static @Nullable Pattern compile(String source, String flags) {
    if (source.length() > LONGEST) {
      return null;
    }
    return COMPILED
        .asMap()
        .computeIfAbsent(flags + "/" + source, key -> translate(source, flags))
        .orElse(null);
  }

  private static Optional<Pattern> translate(String source, String flags) {
    int mode =
        Pattern.UNIX_LINES
            | (flags.contains("i") ? Pattern.CASE_INSENSITIVE : 0)
            | (flags.contains("m") ? Pattern.MULTILINE : 0)
            | (flags.contains("s") ? Pattern.DOTALL : 0);
    RegexTranslator translator = new RegexTranslator(source, flags.contains("x"));
    try {
      return !flags.contains("n") && translator.run()
          ? Optional.of(Pattern.compile(translator.java.toString(), mode))
          : Optional.empty();
    } catch (PatternSyntaxException e) {
      return Optional.empty();
    }
  }

  private boolean run() {
    boolean understood = true;
    while (understood && at < source.length()) {
      char c = source.charAt(at);
      if (isQuantifiedAssertion()) {
        return false;
      } else if (c == '\\') {
        understood = escape();
      } else if (c == '[') {
        understood = characterClass();
      } else if (c == '(') {
        understood = group();
      } else if (c == '#' && spaced) {
        skipPast('\n');
      } else {
        if (c == ')' && !outerSpacing.isEmpty()) {
          spaced = outerSpacing.pop();
        }
        java.append(
            c == '{' && lookingAt(COUNT) == null
                ? "\\{"
                : spaced && Character.isWhitespace(c) ? "" : c);
        at++;
      }
    }
    return understood;
  }

  /** Such as {@code ^?}, which lets a pattern backtrack outside any group without reading. */
  private boolean isQuantifiedAssertion() {
    return "^$\\".indexOf(source.charAt(at)) >= 0 && lookingAt(QUANTIFIED_ASSERTION) != null;
  }

  private boolean escape() {
    char c = at + 1 < source.length() ? source.charAt(at + 1) : 'K';
    at += 2;
    if (c == '0' && (at >= source.length() || !Character.isDigit(source.charAt(at)))) {
      java.append("\\x00");
    } else if ((c == 'x' || c == 'p' || c == 'P') && source.startsWith("{", at)) {
      int start = at - 2;
      skipPast('}');
      java.append(source, start, at);
    } else {
      java.append('\\').append(c);
    }
    return "KGNgkoQEuUlL".indexOf(c) < 0;
  }

  private boolean characterClass() {
    int first = at + (source.startsWith("[^", at) ? 2 : 1);
    java.append(source, at, first);
    at = first;
    while (at < source.length() && (at == first || source.charAt(at) != ']')) {
      char c = source.charAt(at);
      Matcher posix = c == '[' ? lookingAt(POSIX) : null;
      if (posix != null && CLASSES.containsKey(posix.group(1))) {
        java.append(CLASSES.get(posix.group(1)));
        at = posix.end();
      } else if (source.startsWith("[:", at) || (c == '\\' && !escape())) {
        return false;
      } else if (c != '\\') {
        java.append("[]&".indexOf(c) >= 0 ? "\\" : "").append(c);
        at++;
      }
    }
    java.append(']');
    return at++ < source.length();
  }

  private boolean group() {
    if (source.startsWith("(?#", at)) {
      skipPast(')');
      return true;
    }
    Matcher flags = lookingAt(FLAGS);
    if (flags == null || flags.group(4).equals(":")) {
      outerSpacing.push(spaced);
    }
    if (flags != null) {
      String on = flags.group(2);
      String off =
          flags.group(1).isEmpty()
              ? Strings.nullToEmpty(flags.group(3))
              : CharMatcher.anyOf(on).removeFrom("imsx");
      spaced = on.contains("x") || (spaced && !off.contains("x"));
      CharMatcher shared = CharMatcher.anyOf("ims");
      java.append("(?d")
          .append(shared.retainFrom(on))
          .append('-')
          .append(shared.retainFrom(off))
          .append(flags.group(4))
          .append(flags.group(4).equals(":") ? TOLL : "");
      at = flags.end();
      return !on.contains("n");
    }
    Matcher look = lookingAt(LOOK);
    Matcher named = lookingAt(NAMED);
    boolean plain = !source.startsWith("(?", at) && !source.startsWith("(*", at);
    java.append(look != null ? look.group() : "(").append(TOLL);
    at = look != null ? look.end() : named != null ? named.end() : at + 1;
    return plain || look != null || named != null;
  }

  private @Nullable Matcher lookingAt(Pattern pattern) {
    Matcher matcher = pattern.matcher(source).region(at, source.length());
    return matcher.lookingAt() ? matcher : null;
  }

  private void skipPast(char end) {
    int found = source.indexOf(end, at);
    at = found < 0 ? source.length() : found + 1;
  }
}
