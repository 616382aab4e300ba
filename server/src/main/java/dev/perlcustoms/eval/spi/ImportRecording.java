package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records what the running {@code use} or {@code no} does. Outside any, it keeps nothing. */
public interface ImportRecording {
  /** The package in which the statement stands. */
  String client();

  /** Says that the statement may do more than we see. */
  void doubt(String why);

  /**
   * Says that a value was made up, or rests on unseen code, so that a {@code die} is not certain.
   */
  void guess(String why);

  /** Says which framework exports for a package. */
  void servedBy(Framework framework, String packageName);

  /** Installs a reference or glob under a name, which is without its sigil. */
  void export(String into, String name, Value reference, Origin how);

  /** Says how a name comes to be imported, which a module's own installer is about to install. */
  void expect(String name, Origin how);

  /** Makes a name, with its sigil if it is a variable's, visible to the end of the block. */
  void exportLexically(String name, Value reference, Origin how);

  /** A fault that makes perl refuse the statement; pass it to {@link Perl#refuse}. */
  Problem error(
      Problem.Kind kind,
      Value at,
      @Nullable String symbol,
      String message,
      List<String> suggestions);

  /** Reports what perl warns of or lets pass, if it certainly happens and the line is to blame. */
  void warn(
      Problem.Kind kind,
      Value at,
      @Nullable String symbol,
      String message,
      List<String> suggestions);

  /** Whether a value is written in the statement itself. */
  boolean isWritten(Value value);

  /** Says that what the statement does rests on the catalogue. */
  void assume(Assumption assumption);
}
