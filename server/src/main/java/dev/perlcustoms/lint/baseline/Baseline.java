package dev.perlcustoms.lint.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import dev.perlcustoms.config.ConfigException;
import dev.perlcustoms.config.FileErrors;
import dev.perlcustoms.edit.WholeFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One baseline file.
 *
 * @param entries how often each finding is accepted
 */
public record Baseline(Path file, ImmutableMultiset<FindingKey> entries) {
  public static final String FILE_NAME = "perl-customs.baseline";

  /** Each finding beyond its count points at no more than so many of its accepted twins. */
  private static final int MOST_TWINS_SHOWN = 3;

  /** That of a folder which has none yet. */
  public static Baseline emptyIn(Path folder) {
    return new Baseline(folder.resolve(FILE_NAME), ImmutableMultiset.of());
  }

  /**
   * Reads a baseline.
   *
   * @throws ConfigException if it is unreadable or damaged
   */
  static Baseline read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new ConfigException(file, 1, "it is not a regular file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(BaselineFormat.MOST_BYTES + 1);
      if (bytes.length > BaselineFormat.MOST_BYTES) {
        throw new ConfigException(
            file, 1, "a baseline has at most " + (BaselineFormat.MOST_BYTES >> 20) + " MB");
      }
      return new Baseline(
          file, ImmutableMultiset.copyOf(BaselineFormat.read(file, Encoding.decode(bytes).text())));
    } catch (IOException e) {
      throw new ConfigException(file, 1, "it cannot be read: " + FileErrors.describe(e));
    }
  }

  /** The folder that its entries are relative to. */
  public Path folder() {
    return requireNonNull(file.getParent());
  }

  public ImmutableMultiset<FindingKey> keysOf(List<Finding> findings) {
    return findings.stream()
        .map(finding -> FindingKey.of(finding, folder()))
        .collect(ImmutableMultiset.toImmutableMultiset());
  }

  /**
   * The findings that it does not accept. Of more alike than it counts, the last are taken for the
   * new ones, and they point at the others, since that is a guess.
   */
  List<Finding> newAmong(List<Finding> findings) {
    ListMultimap<FindingKey, Finding> accepted = ArrayListMultimap.create();
    List<Finding> fresh = new ArrayList<>();
    for (Finding finding : findings) {
      FindingKey key = FindingKey.of(finding, folder());
      List<Finding> twins = accepted.get(key);
      if (twins.size() < entries.count(key)) {
        twins.add(finding);
      } else {
        Finding shown = finding;
        for (Finding twin : Iterables.limit(twins, MOST_TWINS_SHOWN)) {
          shown =
              shown.seeAlso(
                  twin.span(),
                  "The baseline accepts %s like it, such as this one.".formatted(twins.size()));
        }
        fresh.add(shown);
      }
    }
    return fresh;
  }

  public Baseline with(Multiset<FindingKey> others) {
    return new Baseline(file, ImmutableMultiset.copyOf(others));
  }

  /** Writes it in one step. */
  public void save() throws IOException {
    byte[] bytes = BaselineFormat.write(entries).getBytes(UTF_8);
    if (BaselineFormat.whyTooLarge(entries) != null || bytes.length > BaselineFormat.MOST_BYTES) {
      throw new IOException("there are too many findings for one baseline; turn some rules off");
    }
    if (Files.isSymbolicLink(file)) {
      // A checkout could otherwise have any file of the user's overwritten.
      throw new IOException("it is a symbolic link");
    }
    WholeFile.write(file, bytes);
  }
}
