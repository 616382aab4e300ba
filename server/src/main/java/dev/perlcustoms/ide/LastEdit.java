package dev.perlcustoms.ide;

import com.google.common.base.Strings;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;

/**
 * Where the user last changed a buffer, since its last save.
 *
 * @param caret the offset at which the change ends
 * @param typed whether a key or a completion made it, and not a paste or a tool
 * @param paused whether the user has stopped for a moment since
 * @param settledText the buffer before this edit, and before the unfinished {@code use} it adds to
 */
public record LastEdit(Path file, int caret, boolean typed, boolean paused, String settledText) {
  /** One edit that turns a text into another, for a client that sends whole texts. */
  public static Edit between(String before, String after) {
    // The end is compared first, so that a new empty line counts as made on the line above.
    int kept = Strings.commonSuffix(before, after).length();
    String removed = before.substring(0, before.length() - kept);
    String inserted = after.substring(0, after.length() - kept);
    int start = Strings.commonPrefix(removed, inserted).length();
    return new Edit(start, removed.length(), inserted.substring(start));
  }

  static LastEdit of(Path file, Edit edit, String settledText) {
    String inserted = edit.replacement();
    boolean typed =
        edit.start() == edit.end() ? inserted.strip().indexOf('\n') < 0 : inserted.length() <= 1;
    return new LastEdit(
        file, edit.start() + inserted.length(), typed, /* paused= */ false, settledText);
  }

  /** Whether the next edit of {@code source} is on the line at the caret, in an unfinished use. */
  boolean isContinuedBy(Edit next, SourceFile source) {
    return source.lines().lineOf(next.end()) == source.lines().lineOf(caret)
        && UnfinishedUse.at(source, caret).isPresent();
  }

  LastEdit afterPause() {
    return new LastEdit(file, caret, typed, /* paused= */ true, settledText);
  }
}
