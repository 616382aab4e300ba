package dev.perlcustoms.manifest;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What one file declares.
 *
 * @param minimumPerl such as {@code 5.10.1}
 * @param automatic whether a tool adds whatever the code uses, as {@code [AutoPrereqs]} does
 * @param fault the first thing that kept us from reading all of it
 */
public record Manifest(
    Kind kind,
    SourceFile file,
    ImmutableList<Requirement> requirements,
    @Nullable String minimumPerl,
    boolean automatic,
    @Nullable Fault fault) {

  /** In the order in which they are trusted: the last two are made from the others. */
  public enum Kind {
    CPANFILE("cpanfile"),
    DIST_INI("dist.ini"),
    BUILD_PL("Build.PL"),
    MAKEFILE_PL("Makefile.PL"),
    META_JSON("META.json"),
    META_YML("META.yml");

    private final String fileName;

    Kind(String fileName) {
      this.fileName = fileName;
    }

    public Path in(Path root) {
      return root.resolve(fileName);
    }
  }

  /**
   * A part that could not be read.
   *
   * @param computed whether it may declare modules that the file does not spell out
   */
  public record Fault(Span span, String reason, boolean computed) {}

  public String fileName() {
    return kind.fileName;
  }
}
