package dev.perlcustoms.cli.check;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Terminal;
import java.io.IOException;
import java.nio.file.Path;

/** Asks git which files it tracks. In a commit hook, those are the files of the coming commit. */
final class GitIndex {
  private GitIndex() {}

  /** All those of the repository around the working directory. */
  static ImmutableSet<Path> files(Terminal terminal) {
    // A repository may name a program as its file monitor, and git would run it.
    ProcessBuilder builder =
        new ProcessBuilder("git", "-c", "core.fsmonitor=false", "ls-files", "-z", "--", ":/")
            .directory(terminal.folder().toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try {
      Process git = builder.start();
      git.getOutputStream().close();
      String listing = new String(git.getInputStream().readAllBytes(), UTF_8);
      if (git.onExit().join().exitValue() != 0) {
        throw new CannotRun("--tracked: git finds no repository here");
      }
      return Splitter.on('\0')
          .omitEmptyStrings()
          .splitToStream(listing)
          .map(terminal::resolve)
          .collect(toImmutableSet());
    } catch (IOException e) {
      throw new CannotRun("--tracked: git cannot be run");
    }
  }
}
