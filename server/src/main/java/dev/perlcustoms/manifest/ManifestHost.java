package dev.perlcustoms.manifest;

import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.load.Host;
import dev.perlcustoms.eval.load.Loader;
import dev.perlcustoms.eval.load.Unit;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Conventions;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.exporter.Models;
import dev.perlcustoms.facts.ModuleName;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The world of a manifest: the project's own files and the models, on no particular perl or system.
 * So what it declares does not depend on the machine, and both arms of a test of {@code $^O} count.
 */
final class ManifestHost implements Host {
  /** Gives the models that read a manifest. */
  interface Tools {
    @Nullable Model model(String module, boolean inProject);
  }

  private static final Platform ANY = new Platform(null, null, null, false, false);

  private final Function<Path, Lookup> files;
  private final Tools tools;
  private final SearchPath searchPath;
  private final Map<Unit.Request, Unit> units = new HashMap<>();

  ManifestHost(Function<Path, Lookup> files, Tools tools, SearchPath searchPath) {
    this.files = files;
    this.tools = tools;
    this.searchPath = searchPath;
  }

  @Override
  public Platform platform() {
    return ANY;
  }

  @Override
  public @Nullable Model model(String module) {
    boolean inProject =
        module.contains("Build")
            && find(ModuleName.of(module).key(), searchPath.folders()).file() != null;
    Model tool = tools.model(module, inProject);
    return tool != null ? tool : Models.of(module);
  }

  @Override
  public Conventions conventions() {
    return Models.CONVENTIONS;
  }

  @Override
  public boolean isCoreModule(String module, @Nullable String perl) {
    return false;
  }

  @Override
  public @Nullable Catalogued catalogued(String module, Path root) {
    return null;
  }

  @Override
  public Lookup find(String file, List<Path> folders) {
    try {
      Path path = Path.of(file);
      return (path.isAbsolute()
              ? Stream.of(path)
              : folders.stream().map(folder -> folder.resolve(path)))
          .map(place -> files.apply(place.normalize()))
          .filter(found -> !found.equals(Lookup.MISSING))
          .findFirst()
          .orElse(Lookup.MISSING);
    } catch (InvalidPathException e) {
      return Lookup.MISSING;
    }
  }

  @Override
  public boolean exists(Path path) {
    return !files.apply(path).equals(Lookup.MISSING);
  }

  @Override
  public Path realPath(Path path) {
    return path;
  }

  @Override
  public @Nullable SharedObject library(String module, List<Path> folders) {
    return null;
  }

  @Override
  public boolean confirms(Evidence earlier) {
    return false;
  }

  @Override
  public Evidence evidence() {
    return new Evidence() {};
  }

  @Override
  public Unit load(Unit.Request request, Loader requester) {
    Unit unit = units.get(request);
    if (unit == null) {
      unit =
          Loader.evaluate(
              this,
              request,
              request.file() == null ? null : files.apply(request.file()).file(),
              requester);
      units.put(request, unit);
    }
    return unit;
  }
}
