package dev.perlcustoms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.lint.LintFixture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that run commands in this process, in a fresh folder. */
abstract class CommandTest {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Run(int status, String out, String err) {

    JsonObject json() {
      return JsonParser.parseString(out()).getAsJsonObject();
    }
  }

  @TempDir Path folder;

  final Map<String, String> environment = new HashMap<>();
  byte[] input = {};
  boolean screen;

  /** Writes a project in the notation of {@link LintFixture}. */
  void given(String project) {
    new LintFixture(folder, project);
  }

  Run run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(terminal(out, err), arguments);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Terminal terminal(OutputStream out, OutputStream err) {
    return new Terminal(
        new ByteArrayInputStream(input),
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8),
        folder,
        environment,
        screen,
        screen);
  }

  /** The codes that {@code check} reports with these arguments, each after its file. */
  List<String> findings(String... arguments) {
    String[] command =
        Stream.concat(Stream.of("check", "--format=json"), Stream.of(arguments))
            .toArray(String[]::new);
    return run(command).json().getAsJsonArray("diagnostics").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(each -> each.get("file").getAsString() + " " + each.get("code").getAsString())
        .toList();
  }
}
