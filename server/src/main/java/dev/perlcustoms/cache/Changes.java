package dev.perlcustoms.cache;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Queries;
import dev.perlcustoms.usage.FileOutline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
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

  /** The project's files that are new or changed. */
  private final List<Path> arrived = new ArrayList<>();

  private final Project news;
  private final Map<String, Boolean> mentioned = new HashMap<>();
  private final Supplier<Boolean> outlinesDiffer = Suppliers.memoize(this::compareOutlines);
  private final Supplier<Long> templates;
  private final boolean sameMembers;

  Changes(Memo earlier, Project project) {
    this.earlier = earlier;
    this.project = project;
    this.templates = Suppliers.memoize(() -> hashOfTemplates(project));
    this.news = new Project(project.snapshot(), () -> arrived);

    IntStream.of(earlier.livePaths().stream().toArray())
        .parallel()
        .filter(
            i ->
                project.snapshot().fingerprint(earlier.paths().get(i))
                    != earlier.fingerprints().get(i))
        .forEachOrdered(changed::set);
    Map<Path, Integer> left = new HashMap<>();
    earlier.members().keySet().forEach(i -> left.put(earlier.paths().get(i), i));
    Set<Path> joined = new HashSet<>();
    for (Path path : project.paths()) {
      Integer index = left.remove(path);
      if (index == null) {
        joined.add(path);
      }
      if (index == null || changed.get(index)) {
        arrived.add(path);
      }
    }
    // A file can join or leave without changing, as when it is newly ignored.
    left.values().forEach(changed::set);
    IntStream.range(0, joined.isEmpty() ? 0 : earlier.paths().size())
        .filter(i -> joined.contains(earlier.paths().get(i)))
        .forEach(changed::set);
    sameMembers = left.isEmpty() && joined.isEmpty();
  }

  /** Never zero. */
  static long hashOfOutline(Project project, Path file) {
    return project
            .read(file)
            .map(
                source ->
                    Hashing.murmur3_128()
                        .hashUnencodedChars(FileOutline.of(source).toString())
                        .asLong())
            .orElse(0L)
        | 1;
  }

  static long hashOfTemplates(Project project) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    for (Path template : project.templates()) {
      hasher
          .putUnencodedChars(template.toString())
          .putLong(project.snapshot().fingerprint(template));
    }
    return hasher.hash().asLong();
  }

  boolean touches(int path) {
    return changed.get(path);
  }

  /** Whether some file may have another search path now. */
  boolean moveSearchPaths() {
    return earlier.layout().intersects(changed);
  }

  boolean affect(Memo.Entry entry) {
    return entry.inputs().intersects(changed)
        || entry.wholes().stream().anyMatch(this::differs)
        || (!arrived.isEmpty() && entry.words().stream().anyMatch(this::isMentionedAnew));
  }

  private boolean differs(Queries.Whole whole) {
    return switch (whole) {
      case TEXTS -> !sameMembers || !arrived.isEmpty();
      case OUTLINES -> outlinesDiffer.get();
      case TEMPLATES -> templates.get() != earlier.templates();
    };
  }

  private boolean isMentionedAnew(String word) {
    return mentioned.computeIfAbsent(word, key -> news.mentioning(word).findAny().isPresent());
  }

  private boolean compareOutlines() {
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
