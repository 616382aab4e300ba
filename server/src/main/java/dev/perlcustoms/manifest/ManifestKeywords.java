package dev.perlcustoms.manifest;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The subs with which a cpanfile, or a Makefile.PL for Module::Install, declares modules. */
final class ManifestKeywords {
  private static final ImmutableMap<String, Phase> BY_PHASE =
      ImmutableMap.of(
          "configure_requires",
          Phase.CONFIGURE,
          "build_requires",
          Phase.BUILD,
          "test_requires",
          Phase.TEST,
          "author_requires",
          Phase.DEVELOP);

  /** The keywords that name a module. */
  static final ImmutableSet<String> DECLARING =
      ImmutableSet.<String>builder()
          .add("requires", "recommends", "suggests")
          .addAll(BY_PHASE.keySet())
          .build();

  private final ManifestBuilder manifest;
  private final Set<Span> reached = new HashSet<>();
  private Phase phase = Phase.RUNTIME;
  private boolean inFeature;

  ManifestKeywords(ManifestBuilder manifest) {
    this.manifest = manifest;
  }

  /** The places from which a keyword that names a module was called. */
  Set<Span> reached() {
    return reached;
  }

  void defineForCpanfile(ModelPackage into) {
    defineDeclaring(into, /* many= */ false);
    into.procedure(
        "on",
        (perl, arguments) ->
            within(
                perl,
                Phase.named(String.valueOf(perl.text(Values.at(arguments, 0))))
                    .orElse(Phase.DEVELOP),
                inFeature,
                Values.last(arguments)));
    into.procedure(
        "feature",
        (perl, arguments) -> within(perl, phase, /* feature= */ true, Values.last(arguments)));
    into.inert("conflicts mirror options osname");
  }

  void defineForModuleInstall(ModelPackage into) {
    defineDeclaring(into, /* many= */ true);
    into.procedure(
        "perl_version",
        (perl, arguments) ->
            manifest.needPerl(Strings.nullToEmpty(PerlData.range(Values.at(arguments, 0)))));
    into.procedure("requires_from", (perl, arguments) -> manifest.markAutomatic());
    into.procedure("feature", (perl, arguments) -> features(perl, Values.from(arguments, 1)));
    into.procedure(
        "features",
        (perl, arguments) ->
            arguments.forEach(
                each ->
                    features(
                        perl,
                        Values.target(each, ArrayVar.class) == null
                            ? List.of()
                            : Data.items(perl, each))));
  }

  /** Module::Install takes many modules in one call, where a cpanfile takes options after one. */
  private void defineDeclaring(ModelPackage into, boolean many) {
    for (String keyword : DECLARING) {
      into.procedure(
          keyword,
          (perl, arguments) -> {
            reached.add(perl.callSite());
            for (List<Value> pair :
                Iterables.limit(Lists.partition(arguments, 2), many ? arguments.size() : 1)) {
              boolean versioned = pair.size() == 2 && (many || arguments.size() % 2 == 0);
              declare(
                  perl,
                  pair.get(0),
                  versioned ? PerlData.range(pair.get(1)) : "0",
                  BY_PHASE.getOrDefault(keyword, phase),
                  inFeature || !keyword.endsWith("requires"));
            }
          });
    }
  }

  private void declare(
      Perl perl, Value name, @Nullable String range, Phase when, boolean optional) {
    for (Value option : Values.cases(name)) {
      if (option instanceof Str module) {
        manifest.add(module.text(), range, when, optional, module.span());
      } else if (!Values.isKnown(option)) {
        manifest.fail(perl.callSite(), Values.reason(option), /* computed= */ true);
      }
    }
  }

  private void features(Perl perl, List<Value> list) {
    for (Value item : list) {
      Value name =
          Values.target(item, ArrayVar.class) == null ? item : Values.at(Data.items(perl, item), 0);
      if (name instanceof Str) {
        declare(perl, name, null, phase, /* optional= */ true);
      }
    }
  }

  private void within(Perl perl, Phase inner, boolean feature, Value block) {
    Phase outer = phase;
    boolean wasInFeature = inFeature;
    phase = inner;
    inFeature = feature;
    try {
      perl.call(block, List.of(), Want.VOID);
    } finally {
      phase = outer;
      inFeature = wasInFeature;
    }
  }
}
