package dev.perlcustoms.usage;

import org.jspecify.annotations.Nullable;

/**
 * One mention of a sub, a package variable or a class.
 *
 * @param sigil that of the whole variable, so {@code @} for {@code $a[0]} and {@code $#a}; {@code
 *     &} for any word, with or without one
 * @param qualifier the package written before the name: empty if none, {@code main} for {@code ::x}
 * @param start where the name starts as written: after any sigil, before any qualifier
 * @param nameStart where {@code name} starts, after the qualifier
 * @param packageName the package in force
 * @param owner the package that perl looks the name up in: the qualifier, else that of the {@code
 *     our} in scope, else the one in force. For a {@link Kind#METHOD} it is its qualifier or its
 *     invocant, or empty if neither is known.
 * @param invocant the class of a method call, if a word, a string or {@code __PACKAGE__}
 * @param builtin whether perl has a function of this name, which an import may still override
 */
public record Usage(
    Kind kind,
    char sigil,
    String qualifier,
    String name,
    int start,
    int nameStart,
    int end,
    String packageName,
    String owner,
    @Nullable String invocant,
    boolean builtin,
    Site site) {
  /**
   * The circumstances of a usage.
   *
   * @param receiver what a method is called on
   * @param arguments not counting a method's receiver
   */
  public record Site(Operand receiver, ArgumentCount arguments, Guard guard, boolean inSub) {}

  /** How a name is used. */
  public enum Kind {
    /** {@code name(...)}. */
    CALL,
    /** {@code name $x} or {@code name {...}}. */
    LIST_CALL,
    /** A word alone: a call if there is such a sub, and otherwise a string or a class. */
    BARE_WORD,
    /** {@code &name} or {@code &name(...)}. */
    AMPERSAND_CALL,
    /** {@code \&name}. */
    REFERENCE,
    /** {@code defined &name}; also with {@code exists} or {@code undef}. */
    DEFINED,
    /** {@code goto &name}. */
    GOTO,
    /** {@code sort name @list}. */
    COMPARATOR,
    /** {@code $x->name}. */
    METHOD,
    /** {@code name Class ...}, which calls a sub instead if there is one and no such class. */
    INDIRECT_METHOD,
    /** {@code Name->method}, which calls a sub first if there is one: {@code Int->check}. */
    CLASS,
    /** A word in the place of a file handle, which it is unless there is such a sub. */
    HANDLE,
    VARIABLE,
    /** {@code *name}, which stands for the sub and all the variables of that name. */
    GLOB,
    /** {@code *name = ...}, also with {@code local}. */
    GLOB_ASSIGNMENT,
    SUB_DEFINITION,
    /** {@code sub name;}. */
    FORWARD_DECLARATION,
    OUR,
    /** {@code require Name}. */
    REQUIRE,
    /** A word in a statement that does not parse, or {@code -name}, which may be a string. */
    POSSIBLE
  }

  /** The name as an export list has it: with its sigil, unless it is a sub's. */
  public String symbol() {
    return sigil == '&' ? name : sigil + name;
  }

  /** The qualifier and the name, which for a class or a module is its whole name. */
  public String fullName() {
    return qualifier.isEmpty() ? name : qualifier + "::" + name;
  }

  public boolean isQualified() {
    return !qualifier.isEmpty();
  }

  public boolean isMethodCall() {
    return kind == Kind.METHOD || kind == Kind.INDIRECT_METHOD;
  }

  /** Whether running this fails unless the sub exists. */
  public boolean needsSub() {
    return !builtin
        && switch (kind) {
          case CALL, LIST_CALL, AMPERSAND_CALL, GOTO, COMPARATOR -> true;
          default -> false;
        };
  }

  /** Whether this would reach what {@code owner} has under this name, if it has anything. */
  public boolean readsSymbol() {
    return switch (kind) {
      case METHOD, GLOB_ASSIGNMENT, SUB_DEFINITION, FORWARD_DECLARATION, OUR, REQUIRE -> false;
      default -> true;
    };
  }
}
