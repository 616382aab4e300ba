package dev.perlcustoms.usage;

import org.jspecify.annotations.Nullable;

/**
 * A construct that may reach or define names which the syntax does not show.
 *
 * @param text what is known of the code, the name or the file
 * @param packageName the package in force
 * @param invocant the class before {@code ->can} or {@code ->$name}, if it is literal
 */
public record Dynamic(
    Kind kind,
    KnownText text,
    String packageName,
    @Nullable String invocant,
    Guard guard,
    int start,
    int end) {

  /** What it does. */
  public enum Kind {
    /** Also {@code s///ee}. */
    STRING_EVAL,
    /** {@code &{"name"}} or {@code \&$name}; also {@code $name->()} where strict does not hold. */
    SYMBOLIC_CALL,
    /** {@code @{"name"}}; also {@code @$name} where strict does not hold. */
    SYMBOLIC_VARIABLE,
    SYMBOLIC_GLOB,
    SYMBOLIC_GLOB_ASSIGNMENT,
    /** {@code $x->$name}. */
    METHOD,
    CAN,
    /** {@code %Name::} or an entry of it; the text is the entry's qualified name. */
    STASH,
    /** {@code do} or {@code require} of anything but a module's name or a version. */
    FILE,
    AUTOLOAD
  }

  /** Whether it may use the sub or variable of this name, given without sigil, in this package. */
  public boolean mayReach(String owner, String name) {
    return switch (kind) {
      case STRING_EVAL -> text.hasWord(name) || (!text.isComplete() && owner.equals(packageName));
      case METHOD, CAN -> text.mayBe(name) || text.mayBe(owner + "::" + name);
      case FILE -> owner.equals(packageName) || owner.equals("main");
      case AUTOLOAD, SYMBOLIC_GLOB_ASSIGNMENT -> false;
      default -> mayName(owner, name);
    };
  }

  /** Whether it may make a sub of this name callable in this package. */
  public boolean mayDefine(String owner, String name) {
    return switch (kind) {
      case STRING_EVAL ->
          !text.isComplete() || text.hasWord(name) || text.hasWord("use") || text.hasWord("import");
      case SYMBOLIC_GLOB, SYMBOLIC_GLOB_ASSIGNMENT, STASH -> mayName(owner, name);
      case FILE -> true;
      case AUTOLOAD -> mayName(owner, "AUTOLOAD");
      case SYMBOLIC_CALL, SYMBOLIC_VARIABLE, METHOD, CAN -> false;
    };
  }

  private boolean mayName(String owner, String name) {
    String qualified = owner + "::" + name;
    return text.mayBe(qualified)
        || text.mayBe("main::" + qualified)
        || text.mayBe("::" + (owner.equals("main") ? name : qualified))
        || (owner.equals(packageName) && text.mayBe(name));
  }
}
