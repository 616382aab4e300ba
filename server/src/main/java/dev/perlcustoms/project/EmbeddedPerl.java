package dev.perlcustoms.project;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.config.OtherTextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The text files of a project that are not checked as Perl, but show signs of holding some. */
final class EmbeddedPerl {
  private static final Pattern PERL =
      Pattern.compile(
          "<%|\\[%-?\\s*(RAW)?PERL\\b|<\\?perl|\\[[-+!$] .*\\$\\w|\\bmy\\s*\\(?[$@%]\\w|^\\s*(package|use)\\s+[A-Z][\\w:]*[\\s;]|^#!.*perl",
          Pattern.MULTILINE);

  // A listing outlives many edits, and the files that hold no Perl are not kept.
  private static final LoadingCache<OtherTextFiles, ImmutableList<Path>> KNOWN =
      CacheBuilder.newBuilder()
          .weakKeys()
          .build(
              CacheLoader.from(
                  listing ->
                      listing.files().parallelStream()
                          .filter(EmbeddedPerl::mayHoldPerl)
                          .collect(toImmutableList())));

  /** Prose quotes Perl without running it, and these languages cannot hold any. */
  private static final Pattern NEVER_RUN =
      Pattern.compile(
          "(?i).*\\.(pod|md|txt|rst|po|pot|[mc]?[jt]sx?|json|css|less|scss|svg|sql|map|patch|diff)|changes|changelog|readme");

  private EmbeddedPerl() {}

  static ImmutableList<Path> among(OtherTextFiles listing) {
    return KNOWN.getUnchecked(listing);
  }

  private static boolean mayHoldPerl(Path file) {
    try {
      return !NEVER_RUN.matcher(String.valueOf(file.getFileName())).matches()
          && PERL.matcher(Files.readString(file, StandardCharsets.ISO_8859_1)).find();
    } catch (IOException gone) {
      return false;
    }
  }
}
