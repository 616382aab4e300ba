package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads the signatures of keyword plugins, with their types, invocants, traits and named
 * parameters. Each plugin has a syntax of its own, so only the variables are picked out.
 */
final class ForeignSignatures {
  private ForeignSignatures() {}

  /** Whether a signature is closed, and has more in it than perl itself allows. */
  static boolean startsAt(Tokens tokens, int open) {
    int close = tokens.partner(open);
    if (tokens.kind(close) == MISSING_CLOSE) {
      return false;
    }
    for (int at = open + 1; at < close; at = tokens.after(at)) {
      TokenKind kind = tokens.kind(at);
      boolean first = at == open + 1 || tokens.kind(at - 1) == SEPARATOR;
      boolean second = tokens.kind(at - 1) == PARAMETER;
      if (kind != SEPARATOR && (first ? kind != PARAMETER : second && kind != ASSIGNMENT)) {
        return true;
      }
    }
    return false;
  }

  static Signature read(Tokens tokens, Terminal signature) {
    List<Signature.Parameter> parameters = new ArrayList<>();
    boolean inDefault = false;
    for (int at = signature.index() + 1; at < signature.next() - 1; at = tokens.after(at)) {
      TokenKind kind = tokens.kind(at);
      inDefault = kind == ASSIGNMENT || (inDefault && kind != SEPARATOR);
      if (kind == PARAMETER || (kind == VARIABLE && !inDefault)) {
        Expr.Variable variable = Terms.variable(tokens.source(), tokens.start(at), tokens.end(at));
        parameters.add(new Signature.Parameter(variable, "", null));
      }
    }
    Stmt.Broken unread =
        new Stmt.Broken("not a signature of perl's", List.of(), signature.start(), signature.end());
    return new Signature(List.copyOf(parameters), unread, signature.start(), signature.end());
  }
}
