package dev.perlcustoms.exporter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.sessions.JqwikSession;

/**
 * Generated Perl text. One perl process serves all samples, so they are drawn before any is tried.
 */
final class Samples {
  private static final String SEED = System.getProperty("seed", "1");
  private static final int COUNT = Integer.getInteger("samples", 200);

  private Samples() {}

  static List<String> of(Arbitrary<String> arbitrary) {
    List<String> samples = new ArrayList<>();
    JqwikSession.run(
        SEED, () -> arbitrary.sampleStream().limit(COUNT).distinct().forEach(samples::add));
    return samples;
  }

  /** A text with each {@code %s} filled in. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  static Arbitrary<String> filled(String template, Arbitrary<String>... parts) {
    return Combinators.combine(List.of(parts)).as(values -> template.formatted(values.toArray()));
  }

  /** Any of these pieces, in their order. */
  static Arbitrary<String> someOf(String separator, String... pieces) {
    return Combinators.combine(Stream.of(pieces).map(piece -> Arbitraries.of(piece, "")).toList())
        .as(
            chosen ->
                chosen.stream()
                    .filter(piece -> !piece.isEmpty())
                    .collect(Collectors.joining(separator)));
  }

  /** A list of up to {@code most} items. */
  static Arbitrary<String> listOf(Arbitrary<String> item, int most) {
    return item.list().ofMaxSize(most).map(items -> String.join(", ", items));
  }
}
