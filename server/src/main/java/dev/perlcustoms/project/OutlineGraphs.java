package dev.perlcustoms.project;

import dev.perlcustoms.workspace.Trace;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What follows from the outlines of a project's files, and so outlives most edits. Thread-safe. */
final class OutlineGraphs {
  /** What the load graph has read. */
  final Trace trace = new Trace();

  private @Nullable LoadGraph loads;
  private @Nullable ClassHierarchy hierarchy;

  synchronized LoadGraph loads(Supplier<LoadGraph> build) {
    if (loads == null) {
      loads = build.get();
    }
    return loads;
  }

  synchronized ClassHierarchy hierarchy(Supplier<ClassHierarchy> build) {
    if (hierarchy == null) {
      hierarchy = build.get();
    }
    return hierarchy;
  }
}
