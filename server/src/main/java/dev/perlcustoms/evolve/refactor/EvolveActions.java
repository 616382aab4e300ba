package dev.perlcustoms.evolve.refactor;

import com.google.common.collect.ImmutableListMultimap;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.evolve.convert.Conversion;
import dev.perlcustoms.evolve.convert.Converter;
import dev.perlcustoms.evolve.convert.Goal;
import dev.perlcustoms.evolve.convert.Remark;
import dev.perlcustoms.evolve.convert.Target;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.ide.action.Action;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The editor's refactorings of a module's interface. */
public final class EvolveActions implements Action.Source {
  @Override
  public List<Action> at(Codebase codebase, Span selection) {
    Path file = selection.file().path();
    if (!file.toString().endsWith(".pm")
        || !selection.file().text().contains("Export")
        || !codebase.owns(file)) {
      return List.of();
    }
    Usages usages = Usages.in(selection.file());
    String module = usages.packageAt(selection.start());
    Optional<Usage> sub =
        usages.at(selection.start()).filter(usage -> usage.kind() == Usage.Kind.SUB_DEFINITION);
    if (sub.isPresent()) {
      return OldName.of(codebase, file, sub.get()).map(EvolveActions::renames).orElse(List.of());
    }
    return Converter.isInSetup(codebase.project(file), selection, module)
        ? conversions(codebase, file, module)
        : List.of();
  }

  /** An action cannot ask for a name, so it makes one up for an ordinary rename to replace. */
  private static List<Action> renames(OldName old) {
    String fresh = "new_" + old.name();
    String title = "Rename to %s, and keep %s as ".formatted(fresh, old.name());
    return List.of(
        new Action(title + "an exported alias", Action.Kind.REWRITE, () -> old.asAlias(fresh)),
        new Action(
            title + "a deprecated wrapper", Action.Kind.REWRITE, () -> old.asWrapper(fresh)));
  }

  private static List<Action> conversions(Codebase codebase, Path file, String module) {
    Optional<Target> current = Target.serving(codebase.analyze(file).symbols().interfaceOf(module));
    return Stream.of(Target.values())
        .filter(target -> current.isPresent() && target != current.get())
        .map(
            target ->
                new Action(
                    "Convert to " + target.module(),
                    Action.Kind.REWRITE,
                    () ->
                        change(
                            Converter.plan(codebase.project(file), file, module, Goal.of(target)))))
        .toList();
  }

  private static Change change(Conversion conversion) {
    if (conversion.isRefused()) {
      Remark first = conversion.obstacles().get(0);
      throw new RefusedException(
          "%s:%d: %s",
          first.span().file().path().getFileName(), first.span().line(), first.message());
    }
    ImmutableListMultimap.Builder<SourceFile, Edit> edits = ImmutableListMultimap.builder();
    conversion
        .rewrites()
        .forEach(each -> edits.putAll(Change.rewriting(each.before(), each.after()).edits()));
    return new Change(edits.build());
  }
}
