package dev.perlcustoms.deps;

import com.google.common.collect.Multimaps;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.VersionNumbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Writes a cpanfile. */
public final class Cpanfiles {
  private Cpanfiles() {}

  /** One that declares what the code uses, but for what every supported perl has. */
  public static String of(List<Verdict> verdicts, Optional<String> oldestPerl) {
    List<Verdict> needed =
        verdicts.stream()
            .filter(verdict -> !verdict.reason().equals(DependencyCheck.COMES_WITH_PERL))
            .toList();
    Map<Phase, Map<String, String>> lines = new EnumMap<>(Phase.class);
    Multimaps.index(needed, verdict -> verdict.use().module())
        .asMap()
        .forEach((module, its) -> addLines(module, its, lines));
    List<String> parts = new ArrayList<>();
    oldestPerl.ifPresent(
        perl -> parts.add("requires 'perl', '%s';\n".formatted(Versions.decimal(perl))));
    lines.forEach(
        (phase, byModule) -> {
          String body = String.join("", byModule.values());
          parts.add(
              phase == Phase.RUNTIME
                  ? body
                  : "on '%s' => sub {\n%s};\n".formatted(phase.word(), body.indent(4)));
        });
    return String.join("\n", parts);
  }

  /** A module is required in the widest phase that needs it, and recommended in a wider one. */
  private static void addLines(
      String module, Collection<Verdict> verdicts, Map<Phase, Map<String, String>> lines) {
    String version =
        verdicts.stream()
            .flatMap(verdict -> Stream.ofNullable(verdict.use().version()))
            .reduce(VersionNumbers::newer)
            .map(", '%s'"::formatted)
            .orElse("");
    BiConsumer<Phase, String> add =
        (phase, keyword) ->
            lines
                .computeIfAbsent(phase, key -> new TreeMap<>())
                .put(module, "%s '%s'%s;\n".formatted(keyword, module, version));
    verdicts.stream()
        .map(Verdict::phase)
        .min(Comparator.naturalOrder())
        .ifPresent(phase -> add.accept(phase, "recommends"));
    List<Phase> requiring =
        verdicts.stream()
            .filter(verdict -> !verdict.use().optional())
            .map(Verdict::phase)
            .sorted()
            .toList();
    // What a build script needs must be there before all else is installed.
    requiring.stream()
        .filter(phase -> phase == requiring.get(0) || phase == Phase.CONFIGURE)
        .forEach(phase -> add.accept(phase, "requires"));
  }
}
