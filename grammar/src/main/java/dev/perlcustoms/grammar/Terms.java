package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the nodes for the terms that the grammar finds in one statement. */
final class Terms {
  private final Code code;
  private final Tokens tokens;
  private int depth;
  private int operators;

  Terms(Code code, int depth) {
    this.code = code;
    this.tokens = code.tokens;
    this.depth = depth;
  }

  void enter() {
    if (++depth > Code.MAX_DEPTH) {
      throw new SyntaxError(SyntaxError.TOO_DEEP);
    }
  }

  void leave() {
    depth--;
  }

  /** Operators deepen a tree without any bracket showing it. */
  void countOperator() {
    operators++;
  }

  int operators() {
    return operators;
  }

  /** An operator or a keyword, less any {@code CORE::}. */
  String spelling(Terminal terminal) {
    String spelling = tokens.name(terminal.index());
    return spelling.startsWith("CORE::") ? spelling.substring(6) : spelling;
  }

  String beforeEquals(Terminal assignment) {
    return Names.of(code.text, assignment.start(), assignment.end() - 1);
  }

  boolean isBeforeParen(Terminal terminal) {
    return tokens.kind(terminal.next()) == TokenKind.OPEN_PAREN;
  }

  Chars charsAt(int offset) {
    return code.at(offset);
  }

  Name name(Terminal word) {
    return Names.identifier(code.text, word.start(), word.end());
  }

  Block block(Terminal block) {
    return code.block(block.index(), depth + 1);
  }

  Expr body(Terminal block) {
    return new Expr.Body(block(block), block.start(), block.end());
  }

  Expr table(Terminal table) {
    return new Expr.Table(
        new LazyTable(code, table.index(), depth + 1), table.start(), table.end());
  }

  Expr literal(Terminal literal) {
    return new Literals(code, literal.index(), depth).read();
  }

  List<Expr> formatArguments(Terminal body) {
    return Formats.arguments(code.at(body.start()), body.start(), body.end(), depth);
  }

  Expr.Variable variable(Terminal variable) {
    if (isBareVariable(variable.index())) {
      char sigil = tokens.firstChar(variable.index() - 2);
      return new Expr.Variable(sigil, name(variable), variable.start(), variable.end());
    }
    return variable(code.text, variable.start(), variable.end());
  }

  /** The name in {@code ${name[0]}}, whose sigil stands outside the braces. */
  private boolean isBareVariable(int token) {
    return tokens.kind(token) == TokenKind.VARIABLE
        && !Chars.isOneOf(tokens.firstChar(token), "$@%&*");
  }

  static Expr.Variable variable(String text, int start, int end) {
    boolean lastIndex = end - start > 2 && text.startsWith("$#", start);
    int from = lastIndex ? start + 2 : start + 1;
    int to = end;
    if (to - from > 1 && text.charAt(to - 1) == '}') {
      from = text.indexOf('{', from) + 1;
      to--;
    }
    while (from < to && Chars.isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && Chars.isSpace(text.charAt(to - 1))) {
      to--;
    }
    return new Expr.Variable(
        lastIndex ? '#' : text.charAt(start), Names.identifier(text, from, to), start, end);
  }

  Expr dereference(Terminal cast, Expr reference, int end) {
    if (isBareVariable(cast.next() + 1) && tokens.kind(cast.next()) == TokenKind.OPEN_DEREFERENCE) {
      return reference;
    }
    return new Expr.Dereference(sigil(cast), reference, cast.start(), end);
  }

  Expr postfixDereference(Expr reference, Terminal cast) {
    countOperator();
    return new Expr.Dereference(sigil(cast), reference, reference.start(), cast.end());
  }

  private char sigil(Terminal cast) {
    return cast.end() - cast.start() > 1 && code.text.startsWith("$#", cast.start())
        ? '#'
        : code.text.charAt(cast.start());
  }

  /** A subscript with no arrow before it, whose meaning the sigil of {@code base} decides. */
  Expr subscript(Expr base, Terminal open, @Nullable Expr subscript, int end) {
    char container = code.text.charAt(open.start()) == '[' ? '@' : '%';
    Expr inside =
        subscript != null ? subscript : new Expr.Group(List.of(), false, open.end(), open.end());
    char sigil = sigilOf(base);
    countOperator();
    if (sigil == '@' || sigil == '%') {
      return new Expr.Slice(withSigil(base, container), inside, sigil == '%', base.start(), end);
    }
    if (base instanceof Expr.Group || base instanceof Expr.Words) {
      return new Expr.Slice(base, inside, false, base.start(), end);
    }
    if (sigil == '*') {
      return new Expr.Key(base, inside, base.start(), end);
    }
    return sigil == '$'
        ? element(withSigil(base, container), container, inside, end)
        : arrowSubscript(base, open, inside, end);
  }

  Expr arrowSubscript(Expr base, Terminal open, Expr subscript, int end) {
    char container = code.text.charAt(open.start()) == '[' ? '@' : '%';
    countOperator();
    return element(
        new Expr.Dereference(container, base, base.start(), base.end()), container, subscript, end);
  }

  private static Expr element(Expr of, char container, Expr subscript, int end) {
    return container == '@'
        ? new Expr.Index(of, subscript, of.start(), end)
        : new Expr.Key(of, subscript, of.start(), end);
  }

  private static char sigilOf(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      return variable.sigil();
    }
    return expr instanceof Expr.Dereference dereference ? dereference.sigil() : ' ';
  }

  private static Expr withSigil(Expr expr, char sigil) {
    if (expr instanceof Expr.Variable variable) {
      return new Expr.Variable(sigil, variable.name(), expr.start(), expr.end());
    }
    return new Expr.Dereference(
        sigil, ((Expr.Dereference) expr).reference(), expr.start(), expr.end());
  }

  /** Parentheses with no arrow before them: a method's arguments, or a call of {@code base}. */
  Expr arguments(Expr base, @Nullable Expr arguments, int end) {
    if (base instanceof Expr.MethodCall call
        && call.end() == Math.max(call.method().end(), call.invocant().end())) {
      return new Expr.MethodCall(
          call.invocant(), call.method(), items(arguments), base.start(), end);
    }
    if (sigilOf(base) == '&') {
      return new Expr.Apply(base, items(arguments), base.start(), end);
    }
    if (base instanceof Expr.Key
        || base instanceof Expr.Index
        || base instanceof Expr.Apply
        || base instanceof Expr.Slice) {
      return arrowArguments(base, arguments, end);
    }
    throw new SyntaxError("unexpected \"(\"");
  }

  Expr arrowArguments(Expr base, @Nullable Expr arguments, int end) {
    countOperator();
    return new Expr.Apply(
        new Expr.Dereference('&', base, base.start(), base.end()),
        items(arguments),
        base.start(),
        end);
  }

  Expr methodName(Terminal word) {
    return new Expr.Text(name(word).text(), word.start(), word.end(), word.start(), word.end());
  }

  Expr methodCall(Expr invocant, Expr method) {
    countOperator();
    return new Expr.MethodCall(invocant, method, List.of(), invocant.start(), method.end());
  }

  Expr postfix(Expr operand, Terminal operator) {
    countOperator();
    return new Expr.Postfix(spelling(operator), operand, operand.start(), operator.end());
  }

  /** A handle, a comparator or a class, written as a word or a scalar. */
  Expr object(Terminal object) {
    return tokens.firstChar(object.index()) == '$'
        ? variable(object)
        : new Expr.Call(name(object), null, List.of(), false, object.start(), object.end());
  }

  Expr call(
      Terminal word,
      @Nullable Expr indirect,
      @Nullable Expr arguments,
      boolean parenthesized,
      int end) {
    if (word.type() == PerlParser.METHOD_FIRST || word.type() == PerlParser.METHOD_BEFORE_LIST) {
      return new Expr.MethodCall(
          Objects.requireNonNull(indirect), methodName(word), items(arguments), word.start(), end);
    }
    return new Expr.Call(name(word), indirect, items(arguments), parenthesized, word.start(), end);
  }

  Expr declare(Terminal keyword, Expr targets, int end) {
    String declarator = spelling(keyword).equals("has") ? "field" : spelling(keyword);
    List<Name> attributes = attributesAfter(targets.end());
    return targets instanceof Expr.Group group
        ? new Expr.Declare(declarator, group.items(), true, attributes, keyword.start(), end)
        : new Expr.Declare(declarator, List.of(targets), false, attributes, keyword.start(), end);
  }

  private List<Name> attributesAfter(int offset) {
    int first = tokens.indexBefore(offset) + 1;
    if (tokens.kind(first) != TokenKind.COLON) {
      return List.of();
    }
    List<Name> attributes = new ArrayList<>();
    for (int i = first;
        tokens.kind(i) == TokenKind.COLON || tokens.kind(i) == TokenKind.ATTRIBUTE;
        i++) {
      if (tokens.kind(i) == TokenKind.ATTRIBUTE) {
        attributes.add(new Name(tokens.text(i), tokens.start(i), tokens.end(i)));
      }
    }
    return List.copyOf(attributes);
  }

  /** Object::Pad's {@code field $x { ... }}, which assigns the block's value. */
  Stmt field(Terminal keyword, Terminal variable, Terminal block) {
    Expr target = declare(keyword, variable(variable), variable.end());
    Expr assignment = new Expr.Assign("", target, body(block), keyword.start(), block.end());
    return new Stmt.Expression(assignment, keyword.start(), block.end());
  }

  Signature foreignSignature(Terminal signature) {
    return ForeignSignatures.read(tokens, signature);
  }

  /** {@code my \$x} means {@code \my $x}. */
  Expr declareReference(Terminal keyword, Terminal backslash, Expr targets, int end) {
    if (!spelling(backslash).equals("\\")) {
      throw new SyntaxError("expected a variable after \"" + spelling(keyword) + "\"");
    }
    return new Expr.Prefix("\\", declare(keyword, targets, end), keyword.start(), end);
  }

  /** The items of a list with commas, or else just the one expression, or none. */
  static List<Expr> items(@Nullable Expr list) {
    if (list == null) {
      return List.of();
    }
    return list instanceof Expr.Group group && !group.parenthesized()
        ? group.items()
        : List.of(list);
  }
}
