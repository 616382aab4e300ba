package dev.perlcustoms.ide.action;

import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A change that the user may ask for.
 *
 * @param title also its identity among the actions at one place
 * @param change not worked out until it is needed; may throw {@link RefusedException}
 * @param fixes the finding that it deals with
 * @param preferred whether an editor may apply it without offering the others
 */
public record Action(
    String title, Kind kind, Supplier<Change> change, @Nullable Finding fixes, boolean preferred) {
  /** The menu that it belongs in. */
  public enum Kind {
    QUICK_FIX,
    REWRITE,
    ORGANIZE_IMPORTS,
    FIX_ALL
  }

  /** Offers actions. It is asked at every move of the cursor, so it leaves the work for later. */
  public interface Source {
    List<Action> at(Codebase codebase, Span selection);
  }

  public Action(String title, Kind kind, Supplier<Change> change) {
    this(title, kind, change, null, /* preferred= */ false);
  }
}
