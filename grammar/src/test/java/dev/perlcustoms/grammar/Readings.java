package dev.perlcustoms.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** The examples under {@code readings/}: code, then an arrow and its {@link Sketch}. */
final class Readings {
  record Reading(String code, String sketch) {}

  private Readings() {}

  static List<Reading> valid() {
    return load("operators", "variables", "calls", "strings", "statements", "plugins", "features");
  }

  static List<Reading> halfTyped() {
    return load("half-typed");
  }

  private static List<Reading> load(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(read(name).split("\n\n")))
        .map(example -> example.split("\n⇒ ", 2))
        .map(parts -> new Reading(parts[0] + "\n", parts[1].strip()))
        .toList();
  }

  private static String read(String name) {
    try (InputStream in = Readings.class.getResourceAsStream("/readings/" + name + ".txt")) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
