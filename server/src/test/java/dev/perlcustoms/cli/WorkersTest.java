package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.common.Workers;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aFileThatRanOutOfMemoryGetsASecondTurn() {
    Set<Path> tried = ConcurrentHashMap.newKeySet();
    List<String> results =
        map(
            file -> {
              if (file.endsWith("b") || (file.endsWith("c") && tried.add(file))) {
                throw new OutOfMemoryError();
              }
              return file.toString();
            });
    assertThat(results)
        .containsExactly("a", "out of memory; raise -Xmx in PERL_CUSTOMS_JAVA_OPTS", "c");
  }

  @Test
  void aBugCostsOnlyItsFile() {
    List<String> results = map(file -> file.toString().substring(file.endsWith("a") ? 2 : 0));
    assertThat(results.get(0)).startsWith("a bug in perl-customs");
    assertThat(results).endsWith("b", "c");
  }

  private static List<String> map(Function<Path, String> job) {
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), nowhere, nowhere, Path.of(""), Map.of(), false, false);
    return new Workers(terminal)
        .map(Stream.of("a", "b", "c").map(Path::of).toList(), job, (file, why) -> why);
  }
}
