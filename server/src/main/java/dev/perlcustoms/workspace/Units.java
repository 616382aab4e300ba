package dev.perlcustoms.workspace;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.MapMaker;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.inspect.Inspection;
import dev.perlcustoms.eval.load.Host;
import dev.perlcustoms.eval.load.Loader;
import dev.perlcustoms.eval.load.Unit;
import dev.perlcustoms.eval.load.UseGraph;
import dev.perlcustoms.exporter.Models;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.source.SourceFile;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The evaluated units of one snapshot. Each remembers the files that it saw and the units that it
 * merged, so a later snapshot keeps it for as long as none of those has changed. Thread-safe.
 */
final class Units {
  /** What was looked at to answer questions about a unit, after it had been evaluated. */
  static final class AskedLater {
    final Set<Path> paths = ConcurrentHashMap.newKeySet();
    final Set<Evaluated> units = ConcurrentHashMap.newKeySet();
    final BodiesRead bodies = new BodiesRead();
  }

  /** A unit, and all that it rests on. */
  static final class Evaluated {
    final Unit unit;
    final UnitInputs inputs;
    final AskedLater askedLater = new AskedLater();
    final Supplier<Inspection> inspection;
    final Supplier<FileAnalysis> analysis;

    private Evaluated(Unit unit, RecordingHost host, Store store) {
      this.unit = unit;
      this.inputs = host.evidence();
      this.inspection = Suppliers.memoize(() -> new Inspection(unit, () -> store.host(askedLater)));
      this.analysis = Suppliers.memoize(() -> inspection.get().analysis());
    }
  }

  /** What all the snapshots of a workspace share. */
  static final class Store {
    /** Soft, so that a workspace larger than memory is only slower. */
    private final ConcurrentMap<Unit.Request, SoftReference<Evaluated>> latest =
        new ConcurrentHashMap<>();

    /** Serves questions that are put to a unit after its own snapshot may be gone. */
    private volatile @Nullable Units newest;

    private Host host(AskedLater log) {
      return new RecordingHost(requireNonNull(newest), log);
    }
  }

  final FileView files;
  final Platform platform;
  final ImmutableList<Path> stubPaths;

  /** What it reads needs no record, since evaluating a module goes on to read the same. */
  final UseGraph useGraph =
      new UseGraph(
          (key, folders) -> new RecordingHost(this).find(key, folders),
          module -> Models.of(module) != null);

  private final Store store;

  /** Weak, so a unit stays the only one for its request for as long as anything uses it. */
  private final ConcurrentMap<Unit.Request, Evaluated> current =
      new MapMaker().weakValues().makeMap();

  private final Set<Evaluated> outdated =
      Collections.newSetFromMap(new MapMaker().weakKeys().makeMap());

  Units(Store store, FileView files, Platform platform, ImmutableList<Path> stubPaths) {
    this.store = store;
    this.files = files;
    this.platform = platform;
    this.stubPaths = stubPaths;
    store.newest = this;
  }

  /**
   * Two threads may evaluate the same request, since waiting could deadlock on a cycle of modules.
   * Both then go on with the first result, so that every client shares the same objects.
   */
  Evaluated get(Unit.Request request, @Nullable Loader requester) {
    Evaluated known = current.get(request);
    if (known != null) {
      return known;
    }
    SoftReference<Evaluated> kept = store.latest.get(request);
    Evaluated earlier = kept == null ? null : kept.get();
    if (earlier != null && isCurrent(earlier)) {
      return earlier;
    }
    RecordingHost host = new RecordingHost(this);
    SourceFile file = request.file() == null ? null : host.entry(request.file()).contents().file();

    Evaluated fresh = new Evaluated(Loader.evaluate(host, request, file, requester), host, store);
    Evaluated first = current.putIfAbsent(request, fresh);
    if (first == null) {
      store.latest.put(request, new SoftReference<>(fresh));
    }
    return first == null ? fresh : first;
  }

  private boolean isCurrent(Evaluated evaluated) {
    Evaluated known = current.get(evaluated.unit.request());
    if (known != null || outdated.contains(evaluated)) {
      return known == evaluated;
    }
    if (!confirms(evaluated.inputs)) {
      outdated.add(evaluated);
      return false;
    }
    Evaluated first = current.putIfAbsent(evaluated.unit.request(), evaluated);
    return first == null || first == evaluated;
  }

  boolean confirms(UnitInputs inputs) {
    return inputs.filesAreAsIn(files) && inputs.loaded.stream().allMatch(this::isCurrent);
  }
}
