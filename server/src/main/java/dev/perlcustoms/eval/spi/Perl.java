package dev.perlcustoms.eval.spi;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a model may do with the evaluation that calls it. It belongs to one thread, and never
 * runs anything outside itself.
 */
public interface Perl {
  Heap heap();

  Symbols symbols();

  Platform platform();

  /** The record of the {@code use} that is running. */
  ImportRecording imports();

  ModuleLoading modules();

  MethodLookup inheritance();

  Branching branches();

  // Calling.

  @CanIgnoreReturnValue
  List<Value> call(Value code, List<Value> arguments, Want want);

  @CanIgnoreReturnValue
  List<Value> callMethod(Value invocant, String method, List<Value> arguments, Want want);

  /** Hands the running model's call over to a sub, as {@code goto &code} does. */
  @CanIgnoreReturnValue
  List<Value> delegate(Value code, List<Value> arguments);

  /** Calls a class's method, if it has one, as a line in {@code packageName} would. */
  void callFrom(String packageName, Value className, String method, List<Value> arguments);

  /** Does {@code require Module}. */
  void require(Value module);

  /**
   * Runs a generator, and returns the sub that it makes. Whatever we cannot follow in it is taken
   * to bear on that sub's body only, not on which names are imported.
   */
  @CanIgnoreReturnValue
  Value generate(Supplier<List<Value>> generator);

  /** Runs code as in an {@code eval}, and tells whether it may have got through. */
  boolean survives(Runnable work);

  /**
   * Runs all the steps, even after one is refused, so that a line's faults are reported at once.
   */
  void gathering(List<Runnable> steps);

  /** Takes one way, or if the condition is unknown, both. */
  @CanIgnoreReturnValue
  List<Value> choose(Value condition, Supplier<List<Value>> then, Supplier<List<Value>> otherwise);

  /** Runs code with {@code $_} standing for a place. */
  List<Value> withTopic(Place place, Supplier<List<Value>> work);

  /** Has work done when the block that holds the running {@code use} has been compiled. */
  void afterCompiling(Runnable work);

  // Where evaluation stands.

  /** The context of the running sub. */
  Want want();

  /** The package from which the running sub, or one {@code level}s further out, was called. */
  Value caller(int level);

  /** Where the running sub was called. */
  Span callSite();

  /** The package on whose behalf code runs: that of the {@code use}, or of the top-level call. */
  String outermostPackage();

  /** The running statement's place, to end a reason with. */
  String where();

  // Ending.

  RuntimeException die(List<Value> message);

  /** Dies with perl's message, for faults that a model can point at. */
  RuntimeException refuse(String message, List<Problem> problems);

  RuntimeException exit();

  /** Notes that perl may end here, without reading the rest of the file. */
  void mayStop(String reason);

  /** Ends the running statement, whose outcome becomes unknown. */
  RuntimeException giveUp(String reason);

  // Values, with overloading.

  /** A value as a string; null if unknown. */
  @Nullable String text(Value value);

  Truth truth(Value value);

  /** An object as a string; any other value as it is. */
  Value plain(Value value);

  /** The class whose methods an invocant has; null if unknown or none. */
  @Nullable String classOf(Value invocant);

  /** The package that a value names as the target of an import; gives up if it is unknown. */
  String packageNamed(Value name);

  /** Does {@code sprintf}. */
  Value format(List<Value> arguments);

  /** Whether a pattern is found in a string. */
  Truth matches(String pattern, String flags, String subject);

  // Unknown code.

  /** A sub whose code we do not know. */
  Value unknownSub(String reason);

  /** Accounts for a call of code that we cannot see, which may change what it is given. */
  List<Value> callUnknown(String reason, String name, List<Value> arguments);

  /** Accounts for a module's {@code import} that we cannot see, as narrowly as its list allows. */
  void importUnseen(String into, String module, List<Value> list, String reason);

  /** Notes that a source filter may make other code of a package than we read. */
  void markFiltered(String packageName);
}
