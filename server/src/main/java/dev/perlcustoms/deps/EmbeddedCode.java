package dev.perlcustoms.deps;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.workspace.tree.FolderWalk;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Searches the files that hold Perl but are not checked as Perl: templates, and unbuilt scripts.
 */
final class EmbeddedCode implements FolderWalk.Visitor {
  private static final int MOST_NAMES = 100_000;
  private static final Pattern FILE =
      Pattern.compile(
          ".*\\.(?:in|raw|sample|dist|fcgi|tt2?|ep|tx|tmpl|mas|mason|m[cip]|mhtml|epl|bml|conf|xs)");
  private static final ImmutableSet<String> FOLDERS =
      ImmutableSet.of("html", "mason", "comps", "templates");

  private final Path root;
  private final Set<String> sought;
  private final Set<String> found = new HashSet<>();

  private EmbeddedCode(Path root, Collection<String> sought) {
    this.root = root;
    this.sought = new HashSet<>(sought);
  }

  /** Those of some modules that such a file names. */
  static Set<String> naming(Collection<String> modules, Path root) {
    EmbeddedCode search = new EmbeddedCode(root, modules);
    if (!modules.isEmpty() && !FolderWalk.isTooWide(root)) {
      new FolderWalk(search, MOST_NAMES).from(root, root);
    }
    return search.found;
  }

  @Override
  public boolean wants(Path file) {
    String name = String.valueOf(file.getFileName());
    return !name.contains(".spec")
        && (FILE.matcher(name).matches()
            || Streams.stream(root.relativize(file))
                .map(Path::toString)
                .anyMatch(FOLDERS::contains));
  }

  @Override
  public void visit(Path folder, List<Path> files) {
    for (Path file : files) {
      String text = sought.isEmpty() ? "" : SmallFiles.text(file);
      sought.stream()
          .filter(module -> Words.placesOf(module, text).findAny().isPresent())
          .forEach(found::add);
      sought.removeAll(found);
    }
  }
}
