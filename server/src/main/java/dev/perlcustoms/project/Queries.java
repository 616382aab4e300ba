package dev.perlcustoms.project;

import dev.perlcustoms.workspace.Trace;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** What one check asked about its project, and so what its findings rest on. For one thread. */
public final class Queries {
  /** A part of a project that a check may have read as a whole. */
  public enum Whole {
    /**
     * Which files it has, and the {@link FileOutline} of each and of {@link Project#outlinedPaths}.
     */
    OUTLINES,
    /** Which files are {@link Project#templates}, and their texts. */
    TEMPLATES,
    /** The text of every file. */
    TEXTS
  }

  private final Trace trace = new Trace();
  private final Set<String> words = new HashSet<>();
  private final Set<Whole> wholes = EnumSet.noneOf(Whole.class);

  public Trace trace() {
    return trace;
  }

  /** What was searched for. The files that a search came to are in the trace. */
  public Set<String> words() {
    return words;
  }

  public Set<Whole> wholes() {
    return wholes;
  }
}
