package dev.perlcustoms.workspace.catalogue;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import dev.perlcustoms.manifest.VersionNumbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The modules that come with perl, from Module::CoreList. Each line of the resource has a name and
 * then {@code PERL=VERSION} for each change, where {@code ?} is no version and {@code -} no module.
 */
public final class CoreModules {
  private static final Supplier<ImmutableMap<String, String>> HISTORIES =
      Suppliers.memoize(CoreModules::read);

  private CoreModules() {}

  /** Whether the newest perl that we know of has a module. */
  public static boolean contains(String module) {
    String history = HISTORIES.get().get(module);
    return history != null && !history.endsWith("=-");
  }

  /** Whether a perl has a module; null stands for the newest. */
  public static boolean comesWith(String module, @Nullable String perl) {
    return perl == null
        ? contains(module)
        : of(module).flatMap(core -> core.versionIn(perl)).isPresent();
  }

  /** Whether a perl is no newer than the list, so that its modules' versions are known. */
  public static boolean knows(String perl) {
    List<CoreModule.Change> releases = of("Module::CoreList").orElseThrow().history();
    return !VersionNumbers.isOlder(releases.get(releases.size() - 1).perl(), perl);
  }

  /** Empty if no perl has had it. */
  public static Optional<CoreModule> of(String module) {
    return Optional.ofNullable(HISTORIES.get().get(module))
        .map(
            history ->
                new CoreModule(
                    module,
                    Splitter.on(' ')
                        .splitToStream(history)
                        .map(CoreModules::change)
                        .collect(toImmutableList())));
  }

  private static CoreModule.Change change(String word) {
    int split = word.indexOf('=');
    String version = word.substring(split + 1);
    return new CoreModule.Change(
        word.substring(0, split), version.equals("-") ? null : version.equals("?") ? "0" : version);
  }

  private static ImmutableMap<String, String> read() {
    ImmutableMap.Builder<String, String> histories = ImmutableMap.builder();
    try {
      for (String line :
          Resources.readLines(
              Resources.getResource(CoreModules.class, "core-modules.txt"),
              StandardCharsets.UTF_8)) {
        int split = line.indexOf(' ');
        histories.put(line.substring(0, split), line.substring(split + 1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return histories.buildOrThrow();
  }
}
