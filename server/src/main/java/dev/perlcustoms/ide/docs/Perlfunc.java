package dev.perlcustoms.ide.docs;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.ide.Codebase;
import java.util.List;

/** Perl's own manual of its functions, where it is installed. */
public final class Perlfunc {
  /** Debian and most others use the first; macOS and Cygwin the second. */
  private static final ImmutableList<String> PLACES =
      ImmutableList.of("pod/perlfunc.pod", "pods/perlfunc.pod");

  private Perlfunc() {}

  /** The ways to call a function, and what it does. Empty for any other word. */
  public static Prose about(Codebase codebase, FileAnalysis client, String function) {
    return PLACES.stream()
        .flatMap(place -> codebase.locateFile(client, place).stream())
        .findFirst()
        .map(manual -> about(Pod.of(codebase.source(manual)), function))
        .orElse(Prose.EMPTY);
  }

  private static Prose about(Pod manual, String function) {
    String forms =
        manual.headings(function).stream()
            .map(Pod.Paragraph::plain)
            .distinct()
            .collect(joining("\n"));
    return manual
        .about(function)
        .map(text -> Prose.paragraphs(List.of(Prose.listing(forms), text)))
        .orElse(Prose.EMPTY);
  }
}
