package dev.perlcustoms.lint.baseline;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import dev.perlcustoms.lint.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * The baselines on disk, each read once, when it is first needed. A file's is the nearest in or
 * above its folder. Thread-safe.
 */
public final class Baselines {
  private final boolean enabled;
  private final Map<Path, Optional<Baseline>> byFolder = new ConcurrentHashMap<>();
  private final Map<Path, Baseline> byFile = new ConcurrentHashMap<>();

  /** For each baseline looked for, its size and time. */
  private final Map<Path, List<Long>> stamps = new ConcurrentHashMap<>();

  private Baselines(boolean enabled) {
    this.enabled = enabled;
  }

  public static Baselines onDisk() {
    return new Baselines(/* enabled= */ true);
  }

  /** Accepts nothing. */
  public static Baselines none() {
    return new Baselines(/* enabled= */ false);
  }

  /**
   * The baseline of a folder's files.
   *
   * @throws ConfigException if it is damaged
   */
  public Optional<Baseline> over(Path folder) {
    return enabled ? byFolder.computeIfAbsent(folder, this::find) : Optional.empty();
  }

  /**
   * The findings that no baseline accepts. Give it all the findings of a file at once, since alike
   * ones are counted.
   *
   * @throws ConfigException if the baseline of one is damaged
   */
  public ImmutableList<Finding> newAmong(List<Finding> findings) {
    ImmutableList.Builder<Finding> fresh = ImmutableList.builder();
    ImmutableListMultimap<Path, Finding> byPath =
        Multimaps.index(findings, finding -> finding.span().file().path());
    for (Path file : byPath.keySet()) {
      List<Finding> its = byPath.get(file);
      fresh.addAll(
          over(requireNonNullElse(file.getParent(), file))
              .map(baseline -> baseline.newAmong(its))
              .orElse(its));
    }
    return fresh.build();
  }

  /** Whether a baseline that was looked for has since been made, changed or deleted. */
  public boolean isOutOfDate() {
    return stamps.entrySet().stream()
        .anyMatch(each -> !stamp(each.getKey()).equals(each.getValue()));
  }

  private Optional<Baseline> find(Path folder) {
    for (Path above = folder; above != null; above = above.getParent()) {
      Path file = above.resolve(Baseline.FILE_NAME);
      if (!stamps.computeIfAbsent(file, Baselines::stamp).isEmpty()) {
        return Optional.of(byFile.computeIfAbsent(file, Baseline::read));
      }
    }
    return Optional.empty();
  }

  /** Empty if there is no such file. */
  private static List<Long> stamp(Path file) {
    try {
      return Files.exists(file)
          ? List.of(Files.size(file), Files.getLastModifiedTime(file).to(TimeUnit.NANOSECONDS))
          : List.of();
    } catch (IOException deletedJustNow) {
      return List.of();
    }
  }
}
