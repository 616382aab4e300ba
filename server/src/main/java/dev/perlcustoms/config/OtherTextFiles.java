package dev.perlcustoms.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.workspace.tree.FolderWalk;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * A project's text files that are not checked as Perl, but may hold some: templates, {@code .in}
 * files, configuration, and Perl that is excluded.
 *
 * @param files sorted; none is ignored by git, binary, or larger than {@link SmallFiles#MOST_BYTES}
 * @param complete false if the project has too many files to look at them all
 */
public record OtherTextFiles(ImmutableList<Path> files, boolean complete) {
  private static final int MOST_NAMES = 200_000;
  private static final int BYTES_TESTED_FOR_BINARY = 1024;

  /** These are known to be binary without being opened. */
  private static final Set<String> BINARY =
      Set.of(
          "png", "gif", "jpg", "jpeg", "ico", "pdf", "gz", "zip", "woff", "woff2", "ttf", "so",
          "mo");

  /** Those under a folder, less the {@code checked} ones. */
  public static OtherTextFiles under(Path folder, Collection<Path> checked) {
    List<Path> found = new ArrayList<>();
    FolderWalk.Visitor collector =
        new FolderWalk.Visitor() {
          @Override
          public boolean wants(Path file) {
            String name = String.valueOf(file.getFileName());
            return !BINARY.contains(name.substring(name.lastIndexOf('.') + 1))
                && !checked.contains(file);
          }

          @Override
          public void visit(Path parent, List<Path> files) {
            files.stream().filter(OtherTextFiles::isText).forEach(found::add);
          }
        };
    boolean complete = new FolderWalk(collector, MOST_NAMES).from(folder, folder);
    return new OtherTextFiles(ImmutableList.sortedCopyOf(found), complete);
  }

  private static boolean isText(Path file) {
    try {
      return Files.size(file) <= SmallFiles.MOST_BYTES
          && new String(SmallFiles.head(file, BYTES_TESTED_FOR_BINARY), ISO_8859_1).indexOf(0) < 0;
    } catch (IOException gone) {
      return false;
    }
  }
}
