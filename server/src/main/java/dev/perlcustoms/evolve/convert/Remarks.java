package dev.perlcustoms.evolve.convert;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.errorprone.annotations.FormatMethod;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.source.Span;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what a conversion has to say while it is planned. */
final class Remarks {
  private final Set<Remark> notes = new LinkedHashSet<>();
  private final Set<Remark> warnings = new LinkedHashSet<>();
  private final Set<Remark> obstacles = new LinkedHashSet<>();

  @FormatMethod
  void note(Span span, String format, @Nullable Object... arguments) {
    notes.add(new Remark(span, String.format(format, arguments)));
  }

  @FormatMethod
  void warn(Span span, String format, @Nullable Object... arguments) {
    warnings.add(new Remark(span, String.format(format, arguments)));
  }

  @FormatMethod
  void refuse(Span span, String format, @Nullable Object... arguments) {
    obstacles.add(new Remark(span, String.format(format, arguments)));
  }

  boolean refused() {
    return !obstacles.isEmpty();
  }

  Conversion conclude(List<Rewrite> rewrites) {
    return new Conversion(
        refused() ? ImmutableList.of() : ImmutableList.copyOf(rewrites),
        refused() ? ImmutableList.of() : ImmutableList.copyOf(notes),
        ImmutableList.copyOf(warnings),
        ImmutableList.copyOf(obstacles));
  }

  /** The first few names, for a message. */
  static String some(Collection<String> names) {
    int shown = 5;
    String first = String.join(", ", Iterables.limit(names, shown));
    return names.size() > shown ? first + " and " + (names.size() - shown) + " more" : first;
  }
}
