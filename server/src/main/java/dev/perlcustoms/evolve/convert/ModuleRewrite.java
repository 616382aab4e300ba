package dev.perlcustoms.evolve.convert;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out the module's new text. */
final class ModuleRewrite {
  private static final Pattern EXPORTER_CALL =
      Pattern.compile("\\bExporter::(export|require_version)\\w*");
  private static final Pattern INHERITED_METHOD =
      Pattern.compile("(?<=->)(export_(to_level|tags|ok_tags)|require_version)\\b");

  private final Subject subject;
  private final Menu menu;
  private final Goal goal;
  private final Remarks remarks;
  private final Wiring wiring;
  private final ListStatements lists;
  private final Surgery surgery;

  ModuleRewrite(Subject subject, Menu menu, Goal goal, Remarks remarks) {
    this.subject = subject;
    this.menu = menu;
    this.goal = goal;
    this.remarks = remarks;
    this.wiring = new Wiring(subject);
    this.lists = new ListStatements(subject);
    this.surgery = new Surgery(subject);
  }

  /**
   * @param outsideUse where another file reads the old lists, which then have to stay
   */
  List<Edit> edits(Optional<Span> outsideUse) {
    boolean moves =
        Target.serving(subject.offered()).orElse(null) != goal.target()
            || wiring.holdsNames()
            || !goal.target().readsLists();
    boolean listsServe = goal.target().readsLists() && listsSayMenu();
    Optional<Span> reader = lists.otherUse().or(this::exportedList).or(() -> outsideUse);
    boolean listsGo =
        reader.isEmpty()
            && !(listsServe
                && subject.find(EXPORTER_CALL).isEmpty()
                && subject.find(INHERITED_METHOD).isEmpty());
    if (listsGo) {
      removeLists();
    } else if (!goal.target().readsLists()) {
      reader.ifPresent(
          place ->
              remarks.warn(
                  place,
                  "the old export lists stay, since this code uses them; keep them in step"));
    }
    if (moves) {
      unwire();
      wire();
    }
    if (goal.target().readsLists()) {
      writeLists(listsGo, listsServe);
    } else {
      surgery.add(
          placeOfNames(),
          goal.target() == Target.VA
              ? VaDeclaration.of(subject, menu, goal)
              : Declarations.subExporter(menu, subject.offered().ownImport()));
    }
    surgery.lostComments().stream()
        .findFirst()
        .ifPresent(
            comment ->
                remarks.warn(comment, "the comments inside the old lists are not carried over"));
    return surgery.edits();
  }

  /** Where the module exports one of the lists themselves. */
  private Optional<Span> exportedList() {
    return subject.offered().exports().stream()
        .filter(
            export -> ListStatements.VARIABLES.contains(SymbolName.of(export.name()).identifier()))
        .findFirst()
        .map(subject::placeOf);
  }

  private boolean listsSayMenu() {
    Map<String, ImmutableSet<String>> tags = new HashMap<>();
    subject
        .file()
        .symbols()
        .lists(subject.name(), "EXPORT_TAGS")
        .forEach((tag, members) -> tags.put(tag.text(), ImmutableSet.copyOf(members.texts())));
    Set<String> defaults = ImmutableSet.copyOf(subject.array("EXPORT"));
    return !wiring.holdsNames()
        && defaults.equals(menu.defaults())
        && Sets.union(defaults, ImmutableSet.copyOf(subject.array("EXPORT_OK")))
            .equals(menu.names())
        && tags.equals(menu.tags());
  }

  private void removeLists() {
    lists.remove(surgery);
    if (lists.areComputed()) {
      remarks.warn(
          subject.file().span(lists.writers().get(0)),
          "the computed lists are written out as they are on this platform, and no longer follow what they were computed from");
    }
  }

  private void unwire() {
    wiring.remove(surgery);
    HandOver.of(subject).redirect(goal.target(), surgery);
    if (wiring.otherParents().size() < subject.array("ISA").size()) {
      String remaining =
          wiring.otherParents().isEmpty()
              ? "no other parent remains"
              : "what remains is " + String.join(", ", wiring.otherParents());
      remarks.note(
          subject.file().span(placeOfWiring()),
          "%s leaves @ISA; %s",
          subject.offered().exporter(),
          remaining);
    }
    if (goal.target() != Target.EXPORTER) {
      subject.find(INHERITED_METHOD).stream()
          .filter(call -> !surgery.removes(call))
          .forEach(
              call ->
                  remarks.refuse(call, "%s has no method %s", goal.target().module(), call.text()));
      if (subject.find(EXPORTER_CALL).stream().anyMatch(call -> !surgery.removes(call))) {
        surgery.add(placeOfWiring(), "use Exporter ();");
      }
    }
  }

  private void wire() {
    if (goal.target() == Target.EXPORTER) {
      surgery.add(placeOfWiring(), "use Exporter 'import';");
    } else if (goal.target() == Target.TINY) {
      Optional<Stmt> setsParents = wiring.lastToSetParents(surgery);
      if (setsParents.isEmpty()
          && wiring.otherParents().stream()
              .allMatch(parent -> subject.file().symbols().method(parent, "import").isEmpty())) {
        surgery.add(placeOfWiring(), "use parent 'Exporter::Tiny';");
      } else {
        // It has to outlast any assignment, and to come before a parent's import.
        surgery.add(
            setsParents.orElseGet(this::placeOfWiring),
            "require Exporter::Tiny;\nunshift @%s::ISA, 'Exporter::Tiny';"
                .formatted(subject.name()));
      }
    }
  }

  private void writeLists(boolean listsGo, boolean listsServe) {
    if (listsGo) {
      surgery.add(placeOfNames(), Declarations.lists(menu, goal.target()));
      if (goal.target() == Target.EXPORTER && !subject.guarded().isEmpty()) {
        surgery.add(
            placeOfNames(), PerlText.words("our @EXPORT_FAIL = ", subject.guarded(), ";", 0));
      }
      return;
    }
    Stmt last = lists.last().orElseGet(this::placeOfWiring);
    if (!listsServe) {
      surgery.add(last, Declarations.overridingLists(menu, subject.name()));
    }
    if (goal.target() == Target.TINY && !menu.defaults().isEmpty()) {
      surgery.add(last, Declarations.defaultTag(subject.name(), lists.otherUse().isPresent()));
    }
  }

  private Stmt placeOfNames() {
    return lists.writers().stream().findFirst().orElseGet(this::placeOfWiring);
  }

  private Stmt placeOfWiring() {
    return Stream.of(wiring.statements(), lists.writers(), subject.statements())
        .flatMap(List::stream)
        .findFirst()
        .orElseGet(subject::lastStatement);
  }
}
