package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.load.Host;
import dev.perlcustoms.eval.load.Loader;
import dev.perlcustoms.eval.load.Unit;
import dev.perlcustoms.eval.load.UseGraph;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Conventions;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.exporter.Models;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.catalogue.CatalogueModel;
import dev.perlcustoms.workspace.catalogue.CoreModules;
import dev.perlcustoms.workspace.catalogue.Distributions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers one evaluation's questions, and remembers what the answers rested on. */
final class RecordingHost implements Host {
  private static final ImmutableList<String> LIBRARY_SUFFIXES =
      ImmutableList.of(".so", ".bundle", ".xs.dll", ".dll");

  private final Units units;
  private final Map<Path, Manifests> manifestsByRoot = new HashMap<>();
  private final Map<Path, FileView.Entry> seen = new HashMap<>();
  private final List<Units.Evaluated> loaded = new ArrayList<>();

  private final BodiesRead bodies;
  private final Units.@Nullable AskedLater log;

  RecordingHost(Units units) {
    this(units, null);
  }

  RecordingHost(Units units, Units.@Nullable AskedLater log) {
    this.units = units;
    this.log = log;
    this.bodies = log == null ? new BodiesRead() : log.bodies;
  }

  FileView.Entry entry(Path path) {
    FileView.Entry entry = units.files.entry(path);
    seen.put(entry.path, entry);
    if (log != null) {
      log.paths.add(entry.path);
    }
    return entry;
  }

  @Override
  public Platform platform() {
    return units.platform;
  }

  @Override
  public @Nullable Model model(String module) {
    return Models.of(module);
  }

  @Override
  public Conventions conventions() {
    return Models.CONVENTIONS;
  }

  @Override
  public boolean isCoreModule(String module, @Nullable String perl) {
    return CoreModules.comesWith(module, perl);
  }

  @Override
  public @Nullable Catalogued catalogued(String module, Path root) {
    return CatalogueModel.of(module, release -> Distributions.needNewer(manifests(root), release));
  }

  Manifests manifests(Path root) {
    return manifestsByRoot.computeIfAbsent(
        root,
        key ->
            Manifests.read(
                root,
                path -> {
                  Lookup found = find(path.toString(), List.of());
                  if (found.file() != null) {
                    noteText(found.file());
                  }
                  return found;
                }));
  }

  @Override
  public void noteSub(SourceFile file, int offset) {
    bodies.add(file, offset);
  }

  @Override
  public void noteText(SourceFile file) {
    bodies.addAllOf(file.path());
  }

  @Override
  public Lookup find(String file, List<Path> folders) {
    return new ModuleSearch(units.files, this::entry, units.stubPaths).find(file, folders);
  }

  private FileView.@Nullable Entry first(String relative, List<Path> folders) {
    for (Path folder : folders) {
      FileView.Entry entry = entry(folder.resolve(relative).normalize());
      if (entry.exists() && !entry.stamp.directory()) {
        return entry;
      }
    }
    return null;
  }

  @Override
  public boolean exists(Path path) {
    return entry(path).exists();
  }

  @Override
  public Path realPath(Path path) {
    entry(path.resolve(Disk.LINK_TARGET));
    return Disk.realPath(path);
  }

  @Override
  public @Nullable SharedObject library(String module, List<Path> folders) {
    if (!module.matches("[\\w:]+")) {
      return null;
    }
    ModuleName name = ModuleName.of(module);
    String stem = "auto/" + name.folder() + "/" + name.lastPart();
    for (String suffix : LIBRARY_SUFFIXES) {
      FileView.Entry found = first(stem + suffix, folders);
      if (found != null) {
        return found.library();
      }
    }
    return null;
  }

  @Override
  public Unit load(Unit.Request request, Loader requester) {
    Units.Evaluated evaluated = units.get(request, requester);
    loaded.add(evaluated);
    if (log != null) {
      log.units.add(evaluated);
    }
    return evaluated.unit;
  }

  @Override
  public boolean confirms(Evidence earlier) {
    return earlier instanceof UnitInputs inputs && units.confirms(inputs);
  }

  @Override
  public UnitInputs evidence() {
    return new UnitInputs(seen, loaded, bodies);
  }

  @Override
  public ImmutableMap<String, UseGraph.Member> cycleOf(String module, List<Path> folders) {
    return units.useGraph.cycleOf(module, folders);
  }
}
