package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Control leaving by another way than the end of an expression. */
@SuppressWarnings("serial") // Never serialized.
public final class Jump extends RuntimeException {
  public enum Kind {
    RETURN,
    NEXT,
    LAST,
    DIE,
    EXIT,
    /** Ends a path that adds nothing to those already followed. */
    FADE
  }

  public final Kind kind;
  final @Nullable String label;

  /** What is returned, or died with. */
  public final List<Value> values;

  /** For a death that a model can explain, the faults in the {@code use} line. */
  public final List<Problem> problems;

  public Jump(Kind kind, @Nullable String label, List<Value> values, List<Problem> problems) {
    super(null, null, false, false);
    this.kind = kind;
    this.label = label;
    this.values = values;
    this.problems = problems;
  }

  public static Jump of(Kind kind, List<Value> values) {
    return new Jump(kind, null, values, List.of());
  }

  public boolean leavesLoop(Kind wanted, @Nullable String loopLabel) {
    return kind == wanted && (label == null || label.equals(loopLabel));
  }
}
