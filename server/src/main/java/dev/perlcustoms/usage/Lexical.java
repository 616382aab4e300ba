package dev.perlcustoms.usage;

import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Subroutine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code my} or {@code state} variable, a parameter, or a {@code my sub}. */
public final class Lexical {
  private final char sigil;
  private final Name name;
  private final @Nullable Subroutine sub;
  private final int visibleUntil;

  // These are filled by the walk, before anyone else sees them.
  final List<Name> uses = new ArrayList<>(2);
  final List<Operand> values = new ArrayList<>(1);

  Lexical(char sigil, Name name, @Nullable Subroutine sub, int visibleUntil) {
    this.sigil = sigil;
    this.name = name;
    this.sub = sub;
    this.visibleUntil = visibleUntil;
  }

  public SymbolName name() {
    return new SymbolName(sigil, name.text());
  }

  /** Its identifier where it is declared; empty for the {@code $self} that a method is given. */
  public Name declaration() {
    return name;
  }

  /** Null for a variable. */
  public @Nullable Subroutine sub() {
    return sub;
  }

  /** Its identifier wherever else it stands. */
  public List<Name> uses() {
    return Collections.unmodifiableList(uses);
  }

  /** All that is ever assigned to it. */
  public List<Operand> values() {
    return Collections.unmodifiableList(values);
  }

  boolean isVisibleAt(int offset) {
    return name.end() < offset && offset <= visibleUntil;
  }
}
