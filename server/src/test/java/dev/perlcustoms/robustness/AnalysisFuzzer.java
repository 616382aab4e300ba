package dev.perlcustoms.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;

/** The fuzz target for the evaluator, the exporter models and the rules. */
public final class AnalysisFuzzer {
  private static final Sandbox SANDBOX = new Sandbox(Path.of("/nonexistent/project"));

  private AnalysisFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    SANDBOX.assertSurvives(new String(input, UTF_8));
  }
}
