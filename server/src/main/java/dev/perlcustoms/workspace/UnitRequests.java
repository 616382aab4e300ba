package dev.perlcustoms.workspace;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.load.Unit;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.exporter.Models;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.catalogue.CatalogueModel;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says how a file or module is to be evaluated. */
final class UnitRequests {
  private UnitRequests() {}

  /** Empty if the module is not found, and no model or catalogue entry can stand in for it. */
  static Optional<Unit.Request> ofModule(String module, Lookup found, SearchPath searchPath) {
    Catalogued entry =
        found.equals(Lookup.MISSING) ? CatalogueModel.of(module, release -> false) : null;
    if (entry != null && entry.model() != null) {
      return Optional.of(
          new Unit.Request(ModuleName.of(module).key(), null, Unit.Role.CATALOGUED, searchPath));
    }
    Model model = Models.of(module);
    if (found.file() == null && (model == null || model.needsSource())) {
      return Optional.empty();
    }
    Path file = found.file() == null ? null : found.file().path();
    Unit.Role role =
        found.stub() ? Unit.Role.STUB : model != null ? Unit.Role.MODEL : Unit.Role.SOURCE;
    return Optional.of(new Unit.Request(ModuleName.of(module).key(), file, role, searchPath));
  }

  /**
   * A file in its own right. A module outside the search path is taken to be used from the folder
   * that its package name implies.
   */
  static Unit.Request ofFile(SourceFile file, SearchPath given) {
    Path path = file.path();
    if (!path.toString().endsWith(".pm")) {
      return new Unit.Request(path.toString(), path, Unit.Role.SCRIPT, given);
    }
    SearchPath searchPath = given;
    Path base = impliedFolder(file);
    if (base == null) {
      base =
          given.folders().stream()
              .filter(path::startsWith)
              .max(Comparator.comparingInt(Path::getNameCount))
              .orElse(path.getParent());
    } else if (!given.folders().contains(base)) {
      searchPath =
          new SearchPath(
              ImmutableList.<Path>builder().addAll(given.folders()).add(base).build(),
              given.whyOpen(),
              given.root());
    }
    String key = Joiner.on('/').join(requireNonNull(base).relativize(path));
    Model model = Models.of(ModuleName.ofKey(key).orElseThrow().text());
    return new Unit.Request(
        key,
        path,
        model != null && model.runsSource() ? Unit.Role.MODEL : Unit.Role.SOURCE,
        searchPath);
  }

  private static @Nullable Path impliedFolder(SourceFile file) {
    for (Stmt stmt : file.tree().root().statements()) {
      if (stmt instanceof Stmt.PackageDeclaration declaration) {
        Optional<Path> library = ModuleName.of(declaration.name().text()).libraryOf(file.path());
        if (library.isPresent()) {
          return library.get();
        }
      }
    }
    return null;
  }
}
