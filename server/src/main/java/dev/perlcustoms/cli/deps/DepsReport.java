package dev.perlcustoms.cli.deps;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.gson.stream.JsonWriter;
import dev.perlcustoms.cli.report.Page;
import dev.perlcustoms.deps.ProjectDependency;
import dev.perlcustoms.deps.Status;
import dev.perlcustoms.manifest.Manifest;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.source.Span;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Prints a project's dependencies, for a person or as JSON. */
record DepsReport(Page page, Manifests manifests, List<ProjectDependency> dependencies) {

  /** The worst come first. */
  void table(boolean all) {
    List<List<String>> rows =
        dependencies.stream()
            .filter(dependency -> all || dependency.status().compareTo(Status.UNKNOWN) > 0)
            .sorted(
                Comparator.comparing(ProjectDependency::status)
                    .reversed()
                    .thenComparing(ProjectDependency::phase))
            .map(
                dependency ->
                    List.of(
                        dependency.module(),
                        dependency.status().word(),
                        dependency.phase().word(),
                        where(dependency),
                        dependency.reason()))
            .toList();
    if (!rows.isEmpty()) {
      boolean noted = rows.stream().anyMatch(row -> !row.get(4).isEmpty());
      page.table(
          "",
          Stream.concat(
                  Stream.of(List.of("MODULE", "STATUS", "PHASE", "WHERE", noted ? "NOTE" : "")),
                  rows.stream())
              .toList());
      page.line("");
    }
    page.line(summary());
    if (manifests.all().isEmpty()) {
      page.line("The project has no manifest. `perl-customs deps --format cpanfile` writes one.");
    }
  }

  private String where(ProjectDependency dependency) {
    List<Span> uses = dependency.uses();
    Span first = uses.isEmpty() ? dependency.declarations().get(0).span() : uses.get(0);
    return name(first)
        + ":"
        + first.line()
        + (uses.size() > 1 ? " and " + (uses.size() - 1) + " more" : "");
  }

  private String summary() {
    Multiset<String> counts =
        LinkedHashMultiset.create(
            dependencies.stream()
                .map(ProjectDependency::status)
                .sorted(Comparator.reverseOrder())
                .map(Status::word)
                .toList());
    String against = manifests.all().stream().map(Manifest::fileName).collect(joining(", "));
    return dependencies.size()
        + (dependencies.size() == 1 ? " module" : " modules")
        + (against.isEmpty() ? "" : ", held against " + against)
        + (counts.isEmpty()
            ? ""
            : counts.entrySet().stream()
                .map(count -> count.getCount() + " " + count.getElement())
                .collect(joining(", ", ": ", "")))
        + ".";
  }

  void json() throws IOException {
    page.json(
        json -> {
          json.beginObject().name("manifests").beginArray();
          for (Manifest manifest : manifests.all()) {
            manifest(json, manifest);
          }
          json.endArray().name("minimumPerl").value(manifests.minimumPerl().orElse(null));
          json.name("dependencies").beginArray();
          for (ProjectDependency dependency : dependencies) {
            dependency(json, dependency);
          }
          json.endArray().endObject();
        });
  }

  private void manifest(JsonWriter json, Manifest manifest) throws IOException {
    Manifest.Fault fault = manifest.fault();
    json.beginObject()
        .name("file")
        .value(page.names().apply(manifest.file().path()))
        .name("complete")
        .value(fault == null);
    if (fault != null) {
      json.name("line").value(fault.span().line()).name("reason").value(fault.reason());
    }
    json.endObject();
  }

  private void dependency(JsonWriter json, ProjectDependency dependency) throws IOException {
    json.beginObject();
    json.name("module").value(dependency.module());
    json.name("status").value(dependency.status().word());
    json.name("phase").value(dependency.phase().word());
    json.name("optional").value(dependency.optional());
    json.name("version").value(dependency.version());
    json.name("reason").value(Strings.emptyToNull(dependency.reason()));
    json.name("usedAt").beginArray();
    for (Span use : dependency.uses()) {
      place(json.beginObject(), use).endObject();
    }
    json.endArray().name("declaredAt").beginArray();
    for (Requirement declared : dependency.declarations()) {
      place(json.beginObject(), declared.span())
          .name("module")
          .value(declared.module())
          .name("phase")
          .value(declared.phase().word())
          .name("version")
          .value(declared.minimum())
          .endObject();
    }
    json.endArray().endObject();
  }

  private JsonWriter place(JsonWriter json, Span span) throws IOException {
    return json.name("file").value(name(span)).name("line").value(span.line());
  }

  private String name(Span span) {
    return page.names().apply(span.file().path());
  }
}
