package dev.perlcustoms.grammar;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An expression. Operators are kept as written, with perl's precedence applied. */
public sealed interface Expr extends Node {
  record Numeral(double value, int start, int end) implements Expr {}

  /** {@code v1.2} or {@code 1.2.3}, as written. */
  record VersionString(String text, int start, int end) implements Expr {}

  /**
   * A string with nothing to interpolate, its escapes resolved. Also a word that perl quotes:
   * before {@code =>}, alone in a subscript, or after a minus ({@code -word}, unless it is a file
   * test). {@code textStart} and {@code textEnd} leave out the quotes.
   */
  record Text(String value, int textStart, int textEnd, int start, int end) implements Expr {}

  /** {@code qw(...)}; {@code textStart} and {@code textEnd} leave out the delimiters. */
  record Words(List<Text> words, int textStart, int textEnd, int start, int end) implements Expr {}

  /**
   * A string or heredoc with variables in it. A part is a {@link Text}, a scalar, an array or slice
   * (to be joined by spaces), or a {@link CaseChange}. All offsets are the file's.
   */
  record Interpolated(List<Expr> parts, int start, int end) implements Expr {}

  /** A case or quoting escape; {@code function} is uc, lc, fc, ucfirst, lcfirst or quotemeta. */
  record CaseChange(String function, Expr operand, int start, int end) implements Expr {}

  /**
   * A named variable. The sigil is that of the whole variable, so {@code $a[0]} holds {@code @a};
   * {@code #} stands for {@code $#}. Braces are dropped, and {@code $^O} is named {@code ^O}. With
   * {@code &} it is a sub that is not given an argument list: {@code \&f}, {@code defined &f},
   * {@code goto &f}, or the call {@code &f}.
   */
  record Variable(char sigil, Name name, int start, int end) implements Expr {}

  /** {@code @$r}, {@code @{...}} or {@code $r->@*}, with sigils as in {@link Variable}. */
  record Dereference(char sigil, Expr reference, int start, int end) implements Expr {}

  /** An array's element. {@code array} is a variable or a dereference with the sigil {@code @}. */
  record Index(Expr array, Expr index, int start, int end) implements Expr {}

  /** A hash's element, or with the sigil {@code *} on {@code hash}, a slot: {@code *f{CODE}}. */
  record Key(Expr hash, Expr key, int start, int end) implements Expr {}

  /**
   * A slice of an array or hash (a variable or dereference with that sigil) or of a {@link Group}
   * or {@link Words}; {@code pairs} for a key/value slice.
   */
  record Slice(Expr of, Expr subscripts, boolean pairs, int start, int end) implements Expr {}

  /**
   * {@code my}, {@code our}, {@code state} or {@code field}. A target is a {@link Variable} or a
   * call of {@code undef}.
   *
   * @param attributes as written but for the colon: {@code reader}, {@code param(size)}
   */
  record Declare(
      String keyword,
      List<Expr> targets,
      boolean parenthesized,
      List<Name> attributes,
      int start,
      int end)
      implements Expr {
    public Declare(String keyword, List<Expr> targets, boolean parenthesized, int start, int end) {
      this(keyword, targets, parenthesized, List.of(), start, end);
    }
  }

  /** Anything in parentheses, or items with commas between them. */
  record Group(List<Expr> items, boolean parenthesized, int start, int end) implements Expr {}

  record AnonymousArray(List<Expr> items, int start, int end) implements Expr {}

  record AnonymousHash(List<Expr> items, int start, int end) implements Expr {}

  record AnonymousSub(Subroutine sub, int start, int end) implements Expr {}

  /**
   * An anonymous array of 1,000 tokens or more that holds nested arrays and nothing but literals
   * and bare words. Generated modules are full of these, so they are parsed only on request.
   */
  record Table(Supplier<Expr> contents, int start, int end) implements Expr {}

  /** A prefix operator: {@code ! not - + ~ ~. \ ++ --} or {@code local}. */
  record Prefix(String operator, Expr operand, int start, int end) implements Expr {}

  /** {@code ++} or {@code --} after its operand. */
  record Postfix(String operator, Expr operand, int start, int end) implements Expr {}

  /**
   * Any infix operator but assignment and comma, including {@code =~}, {@code ..} and {@code isa}.
   */
  record Binary(String operator, Expr left, Expr right, int start, int end) implements Expr {}

  /** {@code operator} is what stands before the equals sign: empty for plain assignment. */
  record Assign(String operator, Expr target, Expr value, int start, int end) implements Expr {}

  record Conditional(Expr condition, Expr then, Expr otherwise, int start, int end)
      implements Expr {}

  /**
   * A word with its arguments, if any: a sub, a built-in (also {@code return}, {@code next}, {@code
   * require}, {@code do}, {@code eval}, {@code -e}, {@code __PACKAGE__}), or a bare word such as a
   * class, a handle or a label. {@code CORE::} and a trailing {@code ::} stay in the name.
   * Built-ins take arguments as perl's do; any other word without parentheses takes the list that
   * follows, if a term plainly starts there.
   *
   * @param indirect what stands before the arguments without a comma: the {@link Body} of {@code
   *     map}, {@code do}, {@code eval} or {@code first}, the handle of {@code print}, the
   *     comparator of {@code sort}
   */
  record Call(
      Name name,
      @Nullable Expr indirect,
      List<Expr> arguments,
      boolean parenthesized,
      int start,
      int end)
      implements Expr {}

  /** A block in an expression: see {@link Call}; also {@code @{ a; b }} and {@code s///e}. */
  record Body(Block block, int start, int end) implements Expr {}

  /**
   * {@code &f(...)}, {@code &$f(...)} or {@code $f->(...)}. {@code code} is a variable or a
   * dereference with the sigil {@code &}.
   */
  record Apply(Expr code, List<Expr> arguments, int start, int end) implements Expr {}

  /**
   * {@code $x->name(...)}, {@code $x->$name} or {@code new Class(...)}. {@code method} is a {@link
   * Text} or a scalar; a class's bare name is a {@link Call} with no arguments.
   */
  record MethodCall(Expr invocant, Expr method, List<Expr> arguments, int start, int end)
      implements Expr {}

  /**
   * {@code m//}, or {@code qr//} if {@code quoted}. The pattern is a {@link Text} or {@link
   * Interpolated} whose backslashes are kept for the regex engine; the code of {@code (?{...})} is
   * a {@link Body} among its parts.
   */
  record Match(Expr pattern, String flags, boolean quoted, int start, int end) implements Expr {}

  /** {@code s///}. Under {@code /e} the replacement is a {@link Body}. */
  record Substitute(Expr pattern, Expr replacement, String flags, int start, int end)
      implements Expr {}

  /** {@code tr///}, with both lists as written. */
  record Transliterate(String from, String to, String flags, int start, int end) implements Expr {}

  /** What reads the outside world: {@code <$fh>}, {@code <*.c>}, backticks. */
  record Input(String kind, Expr operand, int start, int end) implements Expr {}
}
