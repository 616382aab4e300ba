package dev.perlcustoms.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@code check} from the built jar, in the smallest heap that the manual promises. */
record Launch(Path project, Path scratch) {
  Process start(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../packaging/lib/jvm.options").toAbsolutePath(),
                "-XX:ActiveProcessorCount=2",
                "-Xmx256m",
                "-jar",
                Path.of("target/perl-customs.jar").toAbsolutePath().toString(),
                "check",
                "--no-cache",
                "--no-system-inc",
                "--format=json"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .directory(project.toFile())
        .redirectOutput(scratch.resolve("out").toFile())
        .redirectError(scratch.resolve("err").toFile())
        .start();
  }

  /** Each file's findings, as a code and a message. */
  ListMultimap<String, String> findings(String... arguments) throws Exception {
    Process process = start(arguments);
    try {
      assertThat(process.waitFor()).as(Files.readString(scratch.resolve("err"))).isOne();
    } finally {
      process.destroyForcibly();
    }
    JsonObject report =
        JsonParser.parseString(Files.readString(scratch.resolve("out"))).getAsJsonObject();
    ListMultimap<String, String> findings = ArrayListMultimap.create();
    for (JsonElement element : report.getAsJsonArray("diagnostics")) {
      JsonObject finding = element.getAsJsonObject();
      findings.put(
          finding.get("file").getAsString(),
          finding.get("code").getAsString() + ": " + finding.get("message").getAsString());
    }
    return findings;
  }
}
