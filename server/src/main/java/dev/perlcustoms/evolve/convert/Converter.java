package dev.perlcustoms.evolve.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.evolve.VaVersion;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Plans a conversion: writes the new text, evaluates it, and keeps it only if nobody notices. */
public final class Converter {
  private final Subject subject;
  private final Goal goal;
  private final Remarks remarks = new Remarks();

  private Converter(Subject subject, Goal goal) {
    this.subject = subject;
    this.goal = goal;
  }

  /** Plans it for one package of a file. Nothing is written. */
  public static Conversion plan(Project project, Path file, String module, Goal goal) {
    Converter converter = new Converter(Subject.of(project, file, module), goal);
    return converter.remarks.conclude(converter.rewrites());
  }

  /** Whether a place is in one of the statements by which a package exports. */
  public static boolean isInSetup(Project project, Span place, String module) {
    return new OldSetup(Subject.of(project, place.file().path(), module)).holds(place);
  }

  private List<Rewrite> rewrites() {
    new Preconditions(subject, goal, remarks).check();
    Menu menu = wantedMenu();
    if (remarks.refused()) {
      return List.of();
    }
    Users users = new Users(subject, goal.target(), remarks);
    ExplicitUses explicit = new ExplicitUses();
    if (goal.dropsDefaults()) {
      explicit.add(subject);
    }
    Map<SourceFile, List<Edit>> edits = new LinkedHashMap<>(explicit.edits());
    List<Edit> own = new ArrayList<>(requireNonNullElse(edits.remove(subject.source()), List.of()));
    own.addAll(new ModuleRewrite(subject, menu, goal, remarks).edits(users.readerOfLists()));
    edits.put(subject.source(), own);

    List<Rewrite> rewrites = new ArrayList<>();
    edits.forEach(
        (file, changes) -> rewrites.add(new Rewrite(file, Edit.apply(file.text(), changes))));
    Snapshot after = subject.file().project().snapshot();
    for (Rewrite rewrite : rewrites) {
      after = after.withText(rewrite.before().path(), rewrite.after());
    }
    checkInterface(menu, after.analyze(subject.source().path()));
    if (!remarks.refused()) {
      users.check(after, explicit);
      advise(menu);
    }
    return rewrites.stream().filter(Rewrite::changesFile).toList();
  }

  private Menu wantedMenu() {
    Menu menu =
        subject.offered().exporter() == null ? Menu.ofLists(subject) : Menu.of(subject.offered());
    if (menu.names().isEmpty() && !remarks.refused()) {
      remarks.refuse(subject.declaration(), "%s exports nothing", subject.name());
    }
    return goal.dropsDefaults() ? menu.withoutDefaults() : menu;
  }

  private void checkInterface(Menu menu, FileAnalysis after) {
    ModuleInterface now = after.symbols().interfaceOf(subject.name());
    String target = goal.target().module();
    if (Target.serving(now).orElse(null) != goal.target()) {
      remarks.refuse(
          subject.declaration(),
          "%s would not get its import from %s: other code sets or removes it",
          subject.name(),
          target);
    } else if (!now.complete()) {
      remarks.refuse(
          subject.declaration(),
          "the new interface would not be fully known, because %s",
          now.reason());
    } else {
      menu.lossIn(Menu.of(now))
          .ifPresent(
              loss ->
                  remarks.refuse(
                      subject.declaration(), "with %s, %s would %s", target, subject.name(), loss));
    }
  }

  private void advise(Menu menu) {
    Span place = subject.declaration();
    if (goal.target() != Target.EXPORTER
        && Target.serving(subject.offered()).orElse(null) != goal.target()) {
      remarks.note(place, "add %s to the distribution's prerequisites", goal.target().module());
    }
    if (goal.dropsDefaults()) {
      remarks.note(
          place,
          "users outside this workspace lose the defaults; release this as version %s",
          goal.retireDefaults());
    }
    if (goal.target() != Target.VA) {
      return;
    }
    VaVersion turningPoint = VaDeclaration.turningPoint(subject, goal);
    if (turningPoint.compareTo(VaVersion.of(requireNonNull(subject.offered().version()))) > 0) {
      remarks.note(
          place, "raise $VERSION to %s, so that users can ask for it", goal.retireDefaults());
    }
    if (goal.retireDefaults() != null || !goal.versionedTags().isEmpty()) {
      remarks.note(place, "users get the new lists with 'use %s %s'", subject.name(), turningPoint);
    }
    List<String> underscored =
        menu.names().stream()
            .filter(name -> SymbolName.of(name).identifier().startsWith("_"))
            .toList();
    if (!underscored.isEmpty()) {
      remarks.warn(place, "Exporter::VA warns whoever imports %s", Remarks.some(underscored));
    }
  }
}
