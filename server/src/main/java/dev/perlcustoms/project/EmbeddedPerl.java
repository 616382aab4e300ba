package dev.perlcustoms.project;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.workspace.tree.FolderWalk;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the text files of a project that are not checked as Perl, but show signs of holding some:
 * templates, {@code .in} files, configuration, and Perl that is excluded.
 */
final class EmbeddedPerl {
  private static final int MOST_NAMES = 200_000;
  private static final int BYTES_TESTED_FOR_BINARY = 1024;

  /** Binary formats, prose, which quotes Perl without running it, and languages that hold none. */
  private static final ImmutableSet<String> NEVER_RUN =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "png gif jpg jpeg ico pdf gz zip woff woff2 ttf so mo pod md txt rst po pot patch diff"
                      + " js jsx mjs cjs ts tsx mts cts json css less scss svg sql map"));

  private static final ImmutableSet<String> PROSE =
      ImmutableSet.of("changes", "changelog", "readme");

  private static final Pattern SIGN =
      Pattern.compile(
          "<%|<\\?perl|\\[%-?\\s*(RAW)?PERL\\b|\\[[-+!$] .{0,500}\\$\\w|\\bmy\\s*\\(?[$@%]\\w");
  private static final Pattern LINE_OF_PERL =
      Pattern.compile("(package|use)\\s+[A-Z][\\w:]*[\\s;]|#!.*perl");

  private EmbeddedPerl() {}

  /** Those under a folder, sorted, less the {@code checked} ones and those that git ignores. */
  static ImmutableList<Path> under(Path folder, Collection<Path> checked) {
    List<Path> others = new ArrayList<>();
    FolderWalk.Visitor collector =
        new FolderWalk.Visitor() {
          @Override
          public boolean wants(Path file) {
            String name = Ascii.toLowerCase(String.valueOf(file.getFileName()));
            int dot = name.lastIndexOf('.');
            return !(dot < 0 ? PROSE.contains(name) : NEVER_RUN.contains(name.substring(dot + 1)))
                && !checked.contains(file);
          }

          @Override
          public void visit(Path parent, List<Path> files) {
            others.addAll(files);
          }
        };
    new FolderWalk(collector, MOST_NAMES).from(folder, folder);
    return others.parallelStream()
        .filter(EmbeddedPerl::mayHoldPerl)
        .sorted()
        .collect(toImmutableList());
  }

  private static boolean mayHoldPerl(Path file) {
    try {
      return Files.size(file) <= SmallFiles.MOST_BYTES && hasSign(Files.readAllBytes(file));
    } catch (IOException gone) {
      return false;
    }
  }

  /** Searching with the patterns is far slower than trying them where their first letters stand. */
  private static boolean hasSign(byte[] bytes) {
    for (int at = Math.min(bytes.length, BYTES_TESTED_FOR_BINARY) - 1; at >= 0; at--) {
      if (bytes[at] == 0) {
        return false;
      }
    }
    String text = new String(bytes, ISO_8859_1);
    Matcher sign = SIGN.matcher(text).useTransparentBounds(true);
    Matcher line = LINE_OF_PERL.matcher(text);
    boolean startsLine = true;
    for (int at = 0; at + 1 < bytes.length; at++) {
      byte first = bytes[at];
      byte second = bytes[at + 1];
      boolean maybeSign =
          first == '['
              || (first == '<' && (second == '%' || second == '?'))
              || (first == 'm' && second == 'y');
      boolean maybeLine = startsLine && (first == 'p' || first == 'u' || first == '#');
      if ((maybeSign && sign.region(at, bytes.length).lookingAt())
          || (maybeLine && line.region(at, bytes.length).lookingAt())) {
        return true;
      }
      startsLine =
          first == '\n' || first == '\r' || (startsLine && (first == ' ' || first == '\t'));
    }
    return false;
  }
}
