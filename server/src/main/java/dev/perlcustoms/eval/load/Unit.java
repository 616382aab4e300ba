package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.state.EvaluationFindings;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What loading one file adds to a program, frozen. It does not depend on who asked for it, so one
 * unit serves every client, on any thread.
 */
public final class Unit {
  /** Why a file is evaluated. */
  public enum Role {
    /** As the program itself. */
    SCRIPT,
    /** As a module, from its source alone. */
    SOURCE,
    /** As all the members of a large cycle, of which the key names the first. */
    CYCLE,
    /** As a module that has a model. */
    MODEL,
    /** As a user's declaration of a module's exports. */
    STUB,
    /** As an absent module that the catalogue describes. */
    CATALOGUED
  }

  /**
   * All that a unit depends on, apart from what files hold.
   *
   * @param key its name in {@code %INC}
   * @param file null for a model whose source is not installed
   */
  public record Request(String key, @Nullable Path file, Role role, SearchPath searchPath) {}

  /** What it did to the world of its evaluation, beyond what its dependencies did. */
  record Effects(
      List<Stash.Part> parts,
      List<Consumer<Heap>> changes,
      List<HashVar.Pair> included,
      @Nullable String whyMoreIncluded,
      @Nullable String whyMoreLoaded,
      @Nullable String whyPathMayDiffer,
      List<Value> pathBefore,
      List<Value> pathAfter) {
    static final Effects NONE =
        new Effects(List.of(), List.of(), List.of(), null, null, null, List.of(), List.of());
  }

  final Request request;
  public final @Nullable SourceFile file;
  final List<Unit> dependencies;
  final Effects effects;
  public final EvaluationFindings findings;
  public final SearchPath finalPath;

  /** For a cycle, the findings of each member that needs no evaluation of its own. */
  private final Map<String, EvaluationFindings> members;

  Unit(
      Request request,
      @Nullable SourceFile file,
      List<Unit> dependencies,
      Effects effects,
      EvaluationFindings findings,
      SearchPath finalPath,
      Map<String, EvaluationFindings> members) {
    this.members = members;
    this.request = request;
    this.file = file;
    this.dependencies = dependencies;
    this.effects = effects;
    this.findings = findings;
    this.finalPath = finalPath;
  }

  /** One member's view of a cycle; null if it needs an evaluation of its own. */
  @Nullable Unit asMember(Request wanted, SourceFile source) {
    EvaluationFindings own = members.get(ModuleName.describe(wanted.key()));
    return own == null || !own.isAbout(source)
        ? null
        : new Unit(wanted, source, List.of(this), Effects.NONE, own, finalPath, Map.of());
  }

  public Request request() {
    return request;
  }
}
