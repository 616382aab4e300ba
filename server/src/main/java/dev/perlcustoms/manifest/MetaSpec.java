package dev.perlcustoms.manifest;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.source.Span;
import java.util.List;

/** Takes the requirements out of data that follows CPAN::Meta::Spec, version 1.4 or 2. */
final class MetaSpec {
  private static final ImmutableMap<String, Phase> OLD_LISTS =
      ImmutableMap.of(
          "requires",
          Phase.RUNTIME,
          "configure_requires",
          Phase.CONFIGURE,
          "build_requires",
          Phase.BUILD,
          "test_requires",
          Phase.TEST);

  private final ManifestBuilder manifest;
  private final Span place;

  /**
   * @param place where to report a list that is known only in part
   */
  MetaSpec(ManifestBuilder manifest, Span place) {
    this.manifest = manifest;
    this.place = place;
  }

  /** Module::Build takes its arguments in this shape too. */
  void read(DataNode meta) {
    read(meta, /* optional= */ false);
    for (String key : List.of("optional_features", "auto_features")) {
      meta.get(key).fields().values().forEach(feature -> read(feature, /* optional= */ true));
    }
  }

  private void read(DataNode meta, boolean optional) {
    OLD_LISTS.forEach((key, phase) -> list(meta.get(key), phase, optional));
    list(meta.get("recommends"), Phase.RUNTIME, /* optional= */ true);
    for (Phase phase : Phase.values()) {
      DataNode relations = meta.get("prereqs").get(phase.word());
      list(relations.get("requires"), phase, optional);
      list(relations.get("recommends"), phase, /* optional= */ true);
      list(relations.get("suggests"), phase, /* optional= */ true);
    }
  }

  /** Adds a map of modules to their versions. */
  void list(DataNode modules, Phase phase, boolean optional) {
    modules
        .fields()
        .forEach(
            (module, range) ->
                manifest.add(module, range.text(), phase, optional, range.keySpan()));
    if (modules.whyOpen() != null && !optional) {
      manifest.fail(
          requireNonNullElse(modules.keySpan(), place), modules.whyOpen(), /* computed= */ true);
    }
  }
}
