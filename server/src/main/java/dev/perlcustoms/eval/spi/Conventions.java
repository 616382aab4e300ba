package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of particular modules in places where no model of theirs is called. */
public interface Conventions {
  /** Told of a call of code that we cannot see; {@code name} is that of the sub, if known. */
  void onUnknownCall(Perl perl, @Nullable String name, List<Value> arguments);

  /** Whether a module that we cannot read is of a kind that imports more than it is asked for. */
  boolean mayExportOwnNames(String module);

  /** Told of a {@code tie}, once the variable's contents have been forgotten. */
  void onTie(Perl perl, Container<?> variable, List<Value> arguments);
}
