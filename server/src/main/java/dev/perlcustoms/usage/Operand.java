package dev.perlcustoms.usage;

import java.util.List;

/** Where a value comes from, as far as syntax shows it: the raw material for finding its class. */
public sealed interface Operand {
  /** A value of which syntax tells nothing, or that has no class. */
  enum Plain implements Operand {
    UNKNOWN,
    /** {@code undef}, a reference that is not blessed yet, or a call that does not return. */
    NOTHING
  }

  /** A class's name in quotes, or {@code __PACKAGE__}. */
  record ClassName(String name) implements Operand {}

  /**
   * A word in some package: the result of a call if there is such a sub.
   *
   * @param bare whether it stands alone, and so is a class's name if there is no such sub
   */
  record Bareword(String packageName, String word, boolean bare) implements Operand {}

  /**
   * A sub's first argument, whatever its variable is called.
   *
   * @param inMethod false in a callback, which is given whatever its caller likes
   */
  record Invocant(String packageName, boolean inMethod) implements Operand {}

  /**
   * What a method returns.
   *
   * @param method as written, so perhaps with {@code SUPER::}
   * @param packageName the package in force
   */
  record Result(Operand receiver, String method, boolean hasArguments, String packageName)
      implements Operand {}

  /** Whatever is ever put in a variable. */
  record Held(Lexical variable) implements Operand {}

  /** {@code $a || $b}, both arms of a conditional, or all that a sub returns. */
  record OneOf(List<Operand> options) implements Operand {}
}
