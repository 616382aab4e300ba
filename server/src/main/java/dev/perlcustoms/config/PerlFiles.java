package dev.perlcustoms.config;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Bytes;
import dev.perlcustoms.source.Encoding;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The Perl files in a folder, less those that are ignored, excluded, built or installed.
 *
 * @param files sorted; one path for each file, however many links lead to it
 * @param unreadable folders that could not be listed, with the reason
 */
public record PerlFiles(ImmutableList<Path> files, ImmutableMap<Path, String> unreadable) {
  private static final ImmutableSet<String> EXTENSIONS =
      ImmutableSet.of("pm", "pl", "t", "psgi", "cgi", "PL");
  private static final Pattern SHEBANG = Pattern.compile("#!.*\\bperl(5[\\d.]*)?(\\.exe)?(\\s|$)");
  private static final int SHEBANG_BYTES = 256;

  public static PerlFiles under(Path folder, Config config) {
    return under(folder, unused -> config);
  }

  /** Walks a folder whose parts may each have a configuration of their own. */
  public static PerlFiles under(Path folder, Function<Path, Config> configOfFolder) {
    return new PerlFileFinder(configOfFolder).from(folder);
  }

  /** Whether a regular file is Perl, by its extension or, if it may be a script, its first line. */
  public static boolean isPerl(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    if (dot >= 0 && EXTENSIONS.contains(name.substring(dot + 1))) {
      return true;
    }
    boolean backup = name.endsWith("~") || name.endsWith(".bak") || name.endsWith(".orig");
    return !backup && (dot < 0 || Files.isExecutable(file)) && hasPerlShebang(file);
  }

  private static boolean hasPerlShebang(Path file) {
    byte[] head = SmallFiles.head(file, SHEBANG_BYTES);
    return Bytes.contains(head, (byte) '!')
        && SHEBANG.matcher(Encoding.decode(head).text()).lookingAt();
  }
}
