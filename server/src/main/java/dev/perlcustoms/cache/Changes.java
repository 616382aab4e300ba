package dev.perlcustoms.cache;

import com.google.common.base.Suppliers;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Queries;
import dev.perlcustoms.project.WordIndex;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.SubBodies;
import dev.perlcustoms.workspace.cache.Checksums;
import dev.perlcustoms.workspace.cache.Encoder;
import dev.perlcustoms.workspace.cache.PathTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** How a project differs from what a {@link Memo} knew, and so which of its entries still hold. */
final class Changes {
  private final Memo earlier;
  private final Project project;

  /** The memo's paths that hold something else now, or that joined or left the project. */
  private final BitSet changed = new BitSet();

  /** The same, but with the edited bodies in place of a file in which nothing else changed. */
  private final BitSet outdated = new BitSet();

  /** The texts that are new in the project: whole files, or their edited bodies. */
  private final List<SourceFile> news = new ArrayList<>();

  /** For the name of each file with edited bodies, the first of its lines that has moved. */
  private final Map<String, Integer> movedLines = new HashMap<>();

  private final Supplier<WordIndex> newWords = Suppliers.memoize(() -> WordIndex.of(news));
  private final Map<Queries.Whole, Boolean> wholes = new EnumMap<>(Queries.Whole.class);
  private final boolean sameMembers;

  Changes(Memo earlier, Project project, PathTable table) {
    this.earlier = earlier;
    this.project = project;
    IntStream.of(earlier.livePaths().stream().toArray())
        .parallel()
        .filter(
            i ->
                project.snapshot().fingerprint(earlier.paths().get(i))
                    != earlier.fingerprints().get(i))
        .forEachOrdered(changed::set);
    outdated.or(changed);

    Set<Integer> left = new HashSet<>(earlier.members().keySet());
    BitSet moved = new BitSet();
    for (Path path : earlier.entries().isEmpty() ? List.<Path>of() : project.paths()) {
      int index = table.indexOf(path);
      boolean joined = !left.remove(index);
      moved.set(index, joined);
      if (joined || changed.get(index)) {
        project.read(path).ifPresent(file -> arrive(file, index, table));
      }
    }
    // A file can join or leave without changing, as when it is newly ignored.
    left.forEach(moved::set);
    changed.or(moved);
    outdated.or(moved);
    sameMembers = moved.isEmpty();
  }

  private void arrive(SourceFile file, int index, PathTable table) {
    Shape before = earlier.shapes().get(index);
    Shape.BodyEdit edit = before == null ? null : before.editTo(file).orElse(null);
    // With the same bodies it is something beside the text that changed, such as a new .pmc.
    if (edit == null || edit.bodies().isEmpty()) {
      news.add(file);
      return;
    }
    outdated.clear(index);
    outdated.set(table.indexOf(SubBodies.pathOfAll(file.path())));
    edit.bodies().forEach(body -> outdated.set(table.indexOf(SubBodies.pathOf(file.path(), body))));
    news.add(SourceFile.of(file.path(), edit.text()));
    movedLines.merge(
        NamedLine.lastWordOf(String.valueOf(file.path().getFileName())),
        edit.firstMovedLine(),
        Math::min);
  }

  /** Never zero. */
  static long hashOfOutline(Project project, Path file) {
    return project.outlineOf(file).map(Shape::hashOf).orElse(1L);
  }

  static long hashOfTemplates(Project project) {
    Encoder out = new Encoder();
    for (Path template : project.templates()) {
      out.text(template.toString());
      out.wide(project.snapshot().fingerprint(template));
    }
    return Checksums.of(out.toBytes());
  }

  boolean touches(int path) {
    return changed.get(path);
  }

  /** Whether some file may have another search path now. */
  boolean moveSearchPaths() {
    return earlier.layout().intersects(changed);
  }

  boolean affect(Memo.Entry entry) {
    return entry.inputs().intersects(outdated)
        || (!news.isEmpty() && entry.words().stream().anyMatch(this::isMentionedAnew))
        || entry.lines().stream().anyMatch(this::hasMoved)
        || entry.wholes().stream().anyMatch(whole -> wholes.computeIfAbsent(whole, this::differs));
  }

  private boolean isMentionedAnew(String word) {
    return newWords.get().holding(word).findAny().isPresent();
  }

  private boolean hasMoved(NamedLine place) {
    return place.line() >= movedLines.getOrDefault(place.lastWord(), Integer.MAX_VALUE);
  }

  private boolean differs(Queries.Whole whole) {
    return switch (whole) {
      case TEXTS -> !sameMembers || earlier.members().keySet().stream().anyMatch(changed::get);
      case OUTLINES -> outlinesDiffer();
      case TEMPLATES -> hashOfTemplates(project) != earlier.templates();
    };
  }

  private boolean outlinesDiffer() {
    BitSet outside = (BitSet) changed.clone();
    earlier.members().keySet().forEach(outside::clear);
    return !sameMembers
        || earlier.outlined().intersects(outside)
        || earlier.members().entrySet().stream()
            .filter(member -> changed.get(member.getKey()))
            .anyMatch(
                member ->
                    member.getValue()
                        != hashOfOutline(project, earlier.paths().get(member.getKey())));
  }
}
