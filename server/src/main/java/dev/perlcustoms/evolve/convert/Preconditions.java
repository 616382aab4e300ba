package dev.perlcustoms.evolve.convert;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What can be said against a conversion before any text is written. */
record Preconditions(Subject subject, Goal goal, Remarks remarks) {
  private static final Pattern NAME = Pattern.compile("(?U)[$@%*]?\\w+");
  private static final Pattern RENAMING = Pattern.compile("-(as|prefix|suffix)\\b['\"]?\\s*=>");

  void check() {
    checkExporter();
    if (remarks.refused()) {
      return;
    }
    if (Target.serving(subject.offered()).orElse(null) != goal.target()) {
      checkSigils();
      checkDefinitions();
      checkFeatures();
      checkNoCycle();
    }
    if (goal.target() == Target.VA) {
      checkVersions();
    }
  }

  private void checkExporter() {
    ModuleInterface offered = subject.offered();
    String name = subject.name();
    Span declaration = subject.declaration();
    Optional<Target> current = Target.serving(offered);
    if (offered.ownImport()) {
      Span own = subject.method("import").map(Definition::span).orElse(declaration);
      remarks.warn(own, "%s has its own import", name);
      if (current.isPresent() && !HandOver.of(subject).canServe(goal.target())) {
        remarks.refuse(
            own,
            "%s",
            goal.target() == Target.VA
                ? "Exporter::VA would replace this import"
                : "this import reaches its exporter by other means than 'goto &Exporter::import'");
      }
    }
    if (current.isEmpty()) {
      remarks.warn(declaration, "%s does not use Exporter", name);
    }
    if (!offered.complete()) {
      remarks.refuse(
          declaration,
          "the interface of %s is not fully known, because %s",
          name,
          offered.reason());
    } else if (current.isEmpty() && offered.exporter() != null) {
      remarks.refuse(declaration, "there is no conversion from %s", offered.exporter());
    } else if (current.orElse(null) == goal.target() && !goal.dropsDefaults()) {
      remarks.refuse(declaration, "%s already uses %s", name, goal.target().module());
    }
  }

  private void checkSigils() {
    for (Export export : subject.offered().exports()) {
      char sigil = SymbolName.of(export.name()).sigil();
      if (!NAME.matcher(export.name()).matches()) {
        remarks.refuse(
            subject.placeOf(export), "'%s' is not the name of a sub or variable", export.name());
      } else if (!goal.target().exports(sigil)) {
        remarks.refuse(
            subject.placeOf(export),
            "%s exports no %s, such as %s",
            goal.target().module(),
            sigil == '*' ? "globs" : "variables",
            export.name());
        return;
      }
    }
  }

  private void checkDefinitions() {
    boolean classic = Target.serving(subject.offered()).orElse(null) == Target.EXPORTER;
    Map<String, Span> missing = new LinkedHashMap<>();
    for (Export export : subject.offered().exports()) {
      String name = export.name();
      boolean sub = SymbolName.of(name).sigil() == '&';
      if (!export.versions().isEmpty()) {
        remarks.refuse(subject.placeOf(export), "%s depends on the version asked for", name);
      } else if (sub && !classic && isGenerated(export)) {
        remarks.refuse(
            subject.placeOf(export),
            "%s is generated or an alias, not the sub %s::%s",
            name,
            subject.name(),
            name);
      } else if (sub && goal.target().needsDefinitions() && !isDefined(name)) {
        missing.put(name, subject.placeOf(export));
      }
    }
    if (!missing.isEmpty()) {
      remarks.refuse(
          missing.values().iterator().next(),
          "%s dies on a sub that does not exist, and no definition of %s is in sight",
          goal.target().module(),
          Remarks.some(missing.keySet()));
    }
  }

  private boolean isDefined(String name) {
    return subject
        .file()
        .symbols()
        .symbol(subject.name(), name)
        .filter(Symbol::certain)
        .map(Symbol::definition)
        .isPresent();
  }

  private boolean isGenerated(Export export) {
    Definition exported = export.definition();
    return exported == null
        || subject.method("_generate_" + export.name()).isPresent()
        || subject
            .definitionOf(export.name())
            .filter(
                own ->
                    own.name().equals(exported.name())
                        && own.packageName().equals(exported.packageName()))
            .isEmpty();
  }

  /** What one exporter can do and the lists of another cannot say. */
  private void checkFeatures() {
    ModuleInterface offered = subject.offered();
    String target = goal.target().module();
    if (goal.target() != Target.VA && !subject.guarded().isEmpty()) {
      remarks.refuse(
          subject.declaration(),
          "%s has no @EXPORT_FAIL, which guards %s",
          target,
          Remarks.some(subject.guarded()));
    }
    if (!offered.words().isEmpty() && !offered.ownImport()) {
      remarks.refuse(
          subject.declaration(), "%s would not take %s", target, Remarks.some(offered.words()));
    }
    for (Tag tag : offered.tags()) {
      Span place = requireNonNullElse(tag.span(), subject.declaration());
      if (!tag.versions().isEmpty()) {
        remarks.refuse(place, ":%s depends on the version asked for", tag.name());
      } else if (goal.target() == Target.VA && !tag.name().matches("(?U)\\w+")) {
        remarks.refuse(place, "%s has no tags with a name like :%s", target, tag.name());
      }
    }
    subject.file().symbols().subs(subject.name()).stream()
        .filter(sub -> sub.name().startsWith("_exporter_"))
        .forEach(
            hook ->
                remarks.refuse(
                    subject.declaration(), "%s would change what is imported", hook.name()));
    if (Target.serving(offered).orElse(Target.EXPORTER) != Target.EXPORTER) {
      subject.find(RENAMING).stream()
          .filter(place -> new OldSetup(subject).holds(place))
          .forEach(
              place -> remarks.refuse(place, "a tag that renames its members cannot be converted"));
    }
  }

  private void checkNoCycle() {
    Snapshot snapshot = subject.file().project().snapshot();
    List<Path> searchPath = subject.file().analysis().searchPath();
    SuccessorsFunction<String> used =
        module ->
            snapshot.locate(module, searchPath).stream()
                .flatMap(file -> snapshot.source(file).tree().uses().stream())
                .map(use -> use.module().text())
                .toList();
    String target = goal.target().module();
    if (Iterables.contains(Traverser.forGraph(used).breadthFirst(target), subject.name())) {
      remarks.refuse(subject.declaration(), "%s itself loads %s", target, subject.name());
    }
  }

  private void checkVersions() {
    if (subject.offered().version() == null) {
      remarks.refuse(
          subject.declaration(),
          "Exporter::VA needs a $VERSION, and none of %s is known",
          subject.name());
    }
    if (requireNonNullElse(subject.offered().version(), "").contains("_")) {
      remarks.refuse(
          subject.declaration(), "Exporter::VA cannot read a $VERSION with an underscore");
    }
    if (subject.definitionOf("VERSION").isPresent()) {
      remarks.refuse(subject.declaration(), "Exporter::VA would replace the sub VERSION");
    }
    goal.versionedTags().stream()
        .filter(tag -> subject.offered().tag(tag).isEmpty())
        .forEach(
            tag -> remarks.refuse(subject.declaration(), "%s has no tag :%s", subject.name(), tag));
  }
}
