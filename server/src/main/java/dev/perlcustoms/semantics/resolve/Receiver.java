package dev.perlcustoms.semantics.resolve;

/**
 * The class of what a method is called on.
 *
 * @param sure false where the class is only likely: the first argument of what may be a function or
 *     a callback, or the result of a constructor that we cannot follow
 */
public record Receiver(String className, Origin origin, boolean sure) {
  /** How the class is known. */
  public enum Origin {
    /** It is written, so the receiver is that very class. */
    NAMED,
    /** An object, which may be of a subclass. */
    OBJECT,
    /** The invocant of a method of the class: often of a subclass, or of a role's consumer. */
    INVOCANT
  }

  Receiver unsure() {
    return new Receiver(className, origin, /* sure= */ false);
  }
}
