package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects a module's interface from its {@link Framework}. */
public interface Offer {
  /** Adds a name, as it stands in a list, and the reference that it leads to. */
  void export(Value name, boolean byDefault, Value target);

  /** Says what an export leads to from a version on. */
  void version(String name, String version, Value target);

  default void tag(String name, @Nullable Span span, List<Value> members) {
    tag(name, span, members, Map.of());
  }

  /** Adds a tag, with its members from each version on. */
  void tag(
      String name, @Nullable Span span, List<Value> members, Map<String, List<Value>> versions);

  /** Adds an argument that is no export: a flag, a pragma, a collector. */
  void word(String word);

  /** Sets the keys, with spaces between, of a hash after a name and of one before the list. */
  void options(String afterName, String beforeList);

  /** Says, unless null, why there may be more. */
  void doubt(@Nullable String why);
}
