package dev.perlcustoms.semantics;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.source.Span;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Questions about where subs come from. */
public final class Origins {
  private static final Pattern TAKES_INVOCANT =
      Pattern.compile("\\A[^;]*?\\bmy\\s*\\(?\\s*\\$(self|class|proto|this)\\b");

  private Origins() {}

  /** Whether a sub is written as a method: its first parameter is the like of {@code $self}. */
  public static boolean isMethod(@Nullable Definition definition) {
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

  /** Whether two files' views of a definition are of one and the same thing. */
  public static boolean same(@Nullable Definition a, @Nullable Definition b) {
    if (a == null
        || b == null
        || !a.name().equals(b.name())
        || !a.packageName().equals(b.packageName())) {
      return false;
    }
    // Two scripts may each have a main::usage, but any file may be the first to set $Shop::TAX.
    boolean shared = !SymbolName.of(a.name()).isSub() && !a.packageName().equals("main");
    Span here = a.span();
    Span there = b.span();
    return shared
        || here == null
        || there == null
        || here.file().path().equals(there.file().path());
  }

  public static @Nullable Span place(Symbol symbol) {
    return symbol.definition() == null ? null : symbol.definition().span();
  }

  /** The packages that a file declares, and {@code main}, which needs no declaring. */
  public static ImmutableSet<String> packagesOf(FileAnalysis analysis) {
    return ImmutableSet.<String>builder().addAll(analysis.packages()).add("main").build();
  }
}
