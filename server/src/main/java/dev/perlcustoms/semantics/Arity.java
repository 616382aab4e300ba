package dev.perlcustoms.semantics;

import dev.perlcustoms.grammar.Signature;
import dev.perlcustoms.grammar.Subroutine;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How many arguments a sub takes. */
public record Arity(int least, int most) {
  public static final Arity ANY = new Arity(0, Integer.MAX_VALUE);

  private static final Pattern SLOT = Pattern.compile("\\\\(?:\\[[^]]*]|.)|.");

  /** The {@code $self} that {@code method} declares is not counted. */
  public static Arity ofSignature(Subroutine sub) {
    Signature signature = sub.signature();
    if (signature == null || signature.unread() != null) {
      return ANY;
    }
    List<Signature.Parameter> all = signature.parameters();
    List<Signature.Parameter> scalars =
        all.stream().filter(each -> each.variable().sigil() == '$').toList();
    int required = (int) scalars.stream().filter(each -> each.operator().isEmpty()).count();
    return new Arity(required, scalars.size() < all.size() ? ANY.most : scalars.size());
  }

  /** It counts the expressions that are written, since a prototype makes each one value. */
  public static Arity ofPrototype(@Nullable String prototype) {
    if (prototype == null || !prototype.matches("[$@%&*_+;\\\\\\[\\]]*")) {
      return ANY;
    }
    int least = 0;
    int most = 0;
    boolean optional = false;
    for (String slot : SLOT.matcher(prototype).results().map(MatchResult::group).toList()) {
      if (slot.equals("@") || slot.equals("%")) {
        return new Arity(least, ANY.most);
      }
      optional |= slot.equals(";") || slot.equals("_");
      least += optional ? 0 : 1;
      most += slot.equals(";") ? 0 : 1;
    }
    return new Arity(least, most);
  }

  /** What is left for the caller to write once a method's receiver has been passed. */
  public Arity afterReceiver() {
    return new Arity(Math.max(0, least - 1), most == ANY.most ? most : most - 1);
  }

  @Override
  public String toString() {
    if (most == ANY.most) {
      return least == 0 ? "any number" : least + " or more";
    }
    return least == most ? String.valueOf(least) : least + "-" + most;
  }
}
