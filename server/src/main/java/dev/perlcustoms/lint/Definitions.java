package dev.perlcustoms.lint;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.source.Span;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Questions about where subs come from. */
public final class Definitions {
  private static final Pattern TAKES_INVOCANT =
      Pattern.compile("\\A[^;]*?\\bmy\\s*\\(?\\s*\\$(self|class|proto|this)\\b");

  private Definitions() {}

  /** Whether a sub is written as a method: its first parameter is the like of {@code $self}. */
  static boolean isMethod(@Nullable Definition definition) {
    if (definition == null || definition.syntax() == null || definition.span() == null) {
      return false;
    }
    Subroutine sub = definition.syntax();
    String text = definition.span().file().text();
    if (sub.signature() != null && !sub.signature().parameters().isEmpty()) {
      String first = sub.signature().parameters().get(0).variable().name().text();
      return sub.method() || first.equals("self") || first.equals("class");
    }
    return sub.method()
        || (sub.body() != null
            && TAKES_INVOCANT
                .matcher(text)
                .region(sub.body().start(), sub.body().end())
                .lookingAt());
  }

  /** Whether both are known, and are one sub under whatever names. */
  public static boolean same(@Nullable Definition one, @Nullable Definition other) {
    return one != null
        && other != null
        && one.packageName().equals(other.packageName())
        && one.name().equals(other.name());
  }

  public static @Nullable Span place(Symbol symbol) {
    return symbol.definition() == null ? null : symbol.definition().span();
  }
}
