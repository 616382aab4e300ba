package dev.perlcustoms.deps.generator;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.catalogue.Catalogue;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The second half of {@code packaging/catalogue/generate}, which has unpacked the libraries. */
public final class CatalogueGenerator {
  private static final int MOST_BYTES = 2_000_000;

  private CatalogueGenerator() {}

  /**
   * Takes a folder and the file to write. The folder has the libraries in {@code lib}, and {@code
   * modules.tsv}: a line for each module to catalogue, with its distribution's version, that
   * distribution and its Debian package.
   */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    System.setProperty(Catalogue.PROPERTY, "off");
    List<CatalogueEntry> entries = generate(Path.of(arguments[0]).toAbsolutePath().normalize());
    Path target = Path.of(arguments[1]);
    try (OutputStream out = Files.newOutputStream(target)) {
      Catalogue.write(entries, out);
    }
    System.out.println(entries.size() + " modules in " + Files.size(target) + " bytes");
    if (Files.size(target) > MOST_BYTES) {
      System.err.println("That is more than " + MOST_BYTES + " bytes. Take fewer modules.");
      System.exit(1);
    }
  }

  static List<CatalogueEntry> generate(Path folder)
      throws IOException, InterruptedException, ExecutionException {
    Map<String, Assumption> modules = new LinkedHashMap<>();
    for (String line : Files.readAllLines(folder.resolve("modules.tsv"))) {
      List<String> fields = Splitter.on('\t').splitToList(line);
      modules.put(
          fields.get(0),
          new Assumption(fields.get(0), fields.get(1), fields.get(2), fields.get(3)));
    }
    Snapshot snapshot =
        Snapshot.open(
            new Settings(
                ImmutableList.of(folder),
                ImmutableList.of(folder.resolve("lib")),
                ImmutableList.of(),
                /* systemInc= */ false,
                null));
    Path trials = Files.createDirectories(folder.resolve("trials"));
    List<Callable<Optional<CatalogueEntry>>> surveys = new ArrayList<>();
    for (Assumption module : modules.values()) {
      surveys.add(() -> new ModuleSurvey(snapshot, trials, modules.keySet(), module).entry());
    }
    ExecutorService workers =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(), Snapshot::newThread);
    try {
      List<CatalogueEntry> entries = new ArrayList<>();
      for (Future<Optional<CatalogueEntry>> survey : workers.invokeAll(surveys)) {
        survey.get().ifPresent(entries::add);
      }
      return entries;
    } finally {
      workers.shutdownNow();
    }
  }
}
