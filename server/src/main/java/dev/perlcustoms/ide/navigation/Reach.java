package dev.perlcustoms.ide.navigation;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.Origins;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the files that a definition may reach, without evaluating the rest. Such a file names the
 * definition or its package, or else a package that exports it in turn, or the name it has there.
 */
public final class Reach {
  private Reach() {}

  /** These files, in order. {@code origin} is among them, even if it is outside the workspace. */
  public static ImmutableList<Path> of(Codebase codebase, Path origin, Definition definition) {
    Set<Path> reached = new TreeSet<>(List.of(origin));
    Deque<Path> unread = new ArrayDeque<>(reached);
    Set<String> searched = new HashSet<>(List.of("main"));
    Deque<String> words =
        new ArrayDeque<>(
            List.of(SymbolName.of(definition.name()).identifier(), definition.packageName()));
    while (!words.isEmpty() || !unread.isEmpty()) {
      if (unread.isEmpty()) {
        String word = words.remove();
        if (searched.add(word)) {
          codebase.filesWith(word).stream().filter(reached::add).forEach(unread::add);
        }
      } else {
        codebase
            .readAnalysis(unread.remove())
            .ifPresent(it -> words.addAll(onward(it, definition)));
      }
    }
    return ImmutableList.copyOf(reached);
  }

  /** The words by which other files would get the definition from this one. */
  private static Set<String> onward(FileAnalysis analysis, Definition definition) {
    Set<String> words = new HashSet<>();
    for (String packageName : analysis.packages()) {
      for (Export export : analysis.symbols().interfaceOf(packageName).exports()) {
        if (Origins.same(export.definition(), definition)) {
          words.add(packageName);
          words.add(SymbolName.of(export.name()).identifier());
        }
      }
      analysis.symbols().subs(packageName).stream()
          .filter(sub -> Origins.same(sub.definition(), definition))
          .forEach(sub -> words.add(sub.name()));
    }
    return words;
  }
}
