package dev.perlcustoms.eval;

import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Control leaving by another way than the end of an expression. */
@SuppressWarnings("serial") // Never serialized.
final class Jump extends RuntimeException {
  enum Kind {
    RETURN,
    NEXT,
    LAST,
    DIE,
    EXIT,
    /** Ends a path that adds nothing to those already followed. */
    FADE
  }

  final Kind kind;
  final @Nullable String label;

  /** What is returned, or died with. */
  final List<Value> values;

  /** For a death that a model can explain, the faults in the {@code use} line. */
  final List<Problem> problems;

  Jump(Kind kind, @Nullable String label, List<Value> values, List<Problem> problems) {
    super(null, null, false, false);
    this.kind = kind;
    this.label = label;
    this.values = values;
    this.problems = problems;
  }

  static Jump of(Kind kind, List<Value> values) {
    return new Jump(kind, null, values, List.of());
  }

  boolean leavesLoop(Kind wanted, @Nullable String loopLabel) {
    return kind == wanted && (label == null || label.equals(loopLabel));
  }
}
