package dev.perlcustoms.ide;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;

/**
 * Edits that belong together, in any number of files.
 *
 * @param created those of the files that have to be made first
 */
public record Change(ImmutableListMultimap<SourceFile, Edit> edits, ImmutableSet<Path> created) {
  public Change(ImmutableListMultimap<SourceFile, Edit> edits) {
    this(edits, ImmutableSet.of());
  }

  public static Change creating(Path file, String text) {
    return new Change(
        ImmutableListMultimap.of(SourceFile.of(file, ""), Edit.insert(0, text)),
        ImmutableSet.of(file));
  }

  public static Change in(SourceFile file, List<Edit> edits) {
    return new Change(
        ImmutableListMultimap.<SourceFile, Edit>builder().putAll(file, edits).build());
  }

  /** Replaces no more than the stretch in which the new text differs, which keeps the cursor. */
  public static Change rewriting(SourceFile file, String text) {
    String old = file.text();
    int start = Strings.commonPrefix(old, text).lastIndexOf('\n') + 1;
    String tail = Strings.commonSuffix(old.substring(start), text.substring(start));
    // Whole lines, so that no edit ends between a carriage return and its line feed.
    int kept = tail.indexOf('\n') < 0 ? 0 : tail.length() - tail.indexOf('\n') - 1;
    Edit edit = new Edit(start, old.length() - kept, text.substring(start, text.length() - kept));
    return in(file, old.equals(text) ? List.of() : List.of(edit));
  }

  public boolean isEmpty() {
    return edits.isEmpty();
  }

  /** The codebase as it would be afterwards. */
  public Codebase appliedTo(Codebase codebase) {
    Codebase changed = codebase;
    for (SourceFile file : edits.keySet()) {
      changed = changed.withText(file.path(), Edit.apply(file.text(), edits.get(file)));
    }
    return changed;
  }
}
