package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.state.EvaluationFindings;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code %INC}, and the units whose merging filled it. */
final class LoadedFiles {
  private final Interpreter perl;
  private final IncludePath includePath;
  private final HashVar hash;
  private final List<Unit> dependencies = new ArrayList<>();

  /** The keys that merged units brought. */
  private final Set<String> inherited = new HashSet<>();

  /** Why files may have been loaded that we did not read. */
  private @Nullable String whyMore;

  private @Nullable String whyPathMayDiffer;

  LoadedFiles(Interpreter perl, IncludePath includePath) {
    this.perl = perl;
    this.includePath = includePath;
    this.hash = perl.symbols().special("INC").hash(perl.heap);
    // Merging a unit is never rewound, so neither is the note of it.
    perl.heap.exempt(hash);
  }

  boolean is(HashVar other) {
    return other == hash;
  }

  boolean has(String key) {
    HashVar.Pair pair = hash.pair(perl.heap, key);
    return pair != null && !(pair.value() instanceof Undef);
  }

  Value get(String key) {
    return hash.get(perl.heap, key);
  }

  /** Why files that it does not name may count as loaded. */
  @Nullable String whyOpen() {
    return hash.whyOpen(perl.heap);
  }

  void mayLoadMore(@Nullable String reason) {
    whyMore = whyMore == null ? reason : whyMore;
  }

  void pathMayDiffer(@Nullable String reason) {
    whyPathMayDiffer = whyPathMayDiffer == null ? reason : whyPathMayDiffer;
  }

  @Nullable String whyPathMayDiffer() {
    return whyPathMayDiffer;
  }

  /** Its keys, and a gap if there may be more. */
  List<Value> keys() {
    List<Value> keys = new ArrayList<>(hash.keys(perl.heap));
    keys.removeIf(key -> key instanceof Str name && name.text().startsWith("<"));
    if (whyMore != null) {
      keys.addAll(Values.gap(whyMore));
    }
    return keys;
  }

  void put(String key, Value path) {
    hash.put(perl.heap, key, path);
  }

  /** Brings in a unit and those it needs. Refuses if one of them holds a file that is loading. */
  boolean merge(Unit unit, List<String> loading) {
    List<Unit> missing = new ArrayList<>();
    if (!collect(unit, loading, missing, new HashSet<>())) {
      return false;
    }
    dependencies.add(unit);
    perl.findings().mayStop(unit.findings.stop);
    perl.recording(
        ImportRecorder.idle(perl),
        () -> {
          perl.heap.budget().unmetered(() -> perl.heap.replay(() -> missing.forEach(this::apply)));
          return List.of();
        });
    return true;
  }

  /** Adds the units to bring in, each after those it needs. */
  private boolean collect(
      Unit unit, List<String> loading, List<Unit> missing, Set<String> visited) {
    String key = unit.request.key();
    if (!visited.add(key)) {
      return true;
    }
    boolean present = has(key);
    if (present && inherited.contains(key)) {
      return true;
    }
    for (HashVar.Pair own : unit.effects.included()) {
      if (loading.contains(own.key().text())) {
        return false;
      }
    }
    if (present) {
      return true;
    }
    for (Unit dependency : unit.dependencies) {
      if (!collect(dependency, loading, missing, visited)) {
        return false;
      }
    }
    missing.add(unit);
    return true;
  }

  private void apply(Unit unit) {
    Unit.Effects effects = unit.effects;
    effects.parts().forEach(perl.symbols()::merge);
    effects.changes().forEach(change -> change.accept(perl.heap));
    for (HashVar.Pair pair : effects.included()) {
      hash.put(perl.heap, pair.key(), pair.value());
      inherited.add(pair.key().text());
    }
    if (effects.whyMoreIncluded() != null) {
      hash.open(perl.heap, effects.whyMoreIncluded());
    }
    mayLoadMore(effects.whyMoreLoaded());
    pathMayDiffer(effects.whyPathMayDiffer());
    includePath.add(effects.pathBefore(), effects.pathAfter());
  }

  /** Ends the evaluation, and makes a unit of all that merged units did not bring. */
  Unit freeze(
      Unit.Request request, @Nullable SourceFile file, Map<String, EvaluationFindings> members) {
    List<HashVar.Pair> own =
        hash.pairs(perl.heap).stream()
            .filter(pair -> !inherited.contains(pair.key().text()))
            .toList();
    List<Value> before = includePath.added(/* before= */ true);
    List<Value> after = includePath.added(/* before= */ false);
    SearchPath finalPath = perl.heap.budget().unmetered(includePath::current);
    String whyOpen = hash.whyOpen(perl.heap);
    Unit.Effects effects =
        new Unit.Effects(
            perl.symbols().freeze(),
            perl.heap.freeze(),
            own,
            whyOpen,
            whyMore,
            whyPathMayDiffer,
            before,
            after);
    return new Unit(
        request, file, List.copyOf(dependencies), effects, perl.findings(), finalPath, members);
  }
}
