package dev.perlcustoms.usage;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the walk knows of the sub that it is in. */
final class EnclosingSub {
  private final Operand invocant;

  /** How many arguments stand before the invocant; negative once it has been shifted off. */
  private int before;

  /** What the sub returns; null if nobody asks. */
  @Nullable List<Operand> returns;

  EnclosingSub(Operand invocant, int before) {
    this.invocant = invocant;
    this.before = before;
  }

  /** An item of {@code @_} as it is now. */
  Operand argument(int index) {
    return index == before && index >= 0 ? invocant : Operand.Plain.UNKNOWN;
  }

  void shift() {
    before--;
  }
}
