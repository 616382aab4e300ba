package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.state.EvaluationFindings;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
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
      List<Value> pathAfter) {}

  final Request request;
  public final @Nullable SourceFile file;
  final List<Unit> dependencies;
  final Effects effects;
  public final EvaluationFindings findings;
  public final SearchPath finalPath;

  Unit(
      Request request,
      @Nullable SourceFile file,
      List<Unit> dependencies,
      Effects effects,
      EvaluationFindings findings,
      SearchPath finalPath) {
    this.request = request;
    this.file = file;
    this.dependencies = dependencies;
    this.effects = effects;
    this.findings = findings;
    this.finalPath = finalPath;
  }

  public Request request() {
    return request;
  }
}
