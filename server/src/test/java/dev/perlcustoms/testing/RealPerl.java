package dev.perlcustoms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.TreeMultimap;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The perl on this machine, as the judge of what Perl code does. */
public final class RealPerl {
  private static final Path WITNESS = Path.of("../trials/conformance/witness").toAbsolutePath();
  private static final ImmutableSet<String> NOT_IN_DEBIAN =
      ImmutableSet.of("Exporter::VA", "Sub::Exporter::Lexical", "Win32::TieRegistry", "Xporter");
  private static final Map<List<String>, Boolean> INSTALLED = new ConcurrentHashMap<>();

  /** A file to compile, the lines to watch, and packages to watch besides each line's own. */
  public record Request(Path file, Collection<Integer> lines, Collection<String> packages) {}

  /** What compiling a file did. Names are listed under the line that they concern. */
  public static final class Observation {
    public final SetMultimap<Integer, String> added = TreeMultimap.create();
    public final SetMultimap<Integer, String> kept = TreeMultimap.create();
    public final SetMultimap<Integer, String> removed = TreeMultimap.create();
    public final List<String> warnings = new ArrayList<>();
    public @Nullable String death;

    private void add(List<String> record) {
      switch (record.get(0)) {
        case "added" -> added.put(Integer.valueOf(record.get(1)), record.get(2));
        case "kept" -> kept.put(Integer.valueOf(record.get(1)), record.get(2));
        case "removed" -> removed.put(Integer.valueOf(record.get(1)), record.get(2));
        case "warned" -> warnings.add(record.get(1));
        case "died" -> death = record.get(1);
        default -> {}
      }
    }
  }

  private RealPerl() {}

  /**
   * Whether there is a perl, and it has the sources of these modules. Where {@code
   * PERL_CUSTOMS_REQUIRE_PERL} is set, as in CI, the lack of one that Debian has fails the test.
   */
  public static boolean has(List<String> modules) {
    if (System.getenv("PERL_CUSTOMS_REQUIRE_PERL") != null) {
      List<String> packaged =
          modules.stream().filter(module -> !NOT_IN_DEBIAN.contains(module)).toList();
      assertThat(isInstalled(packaged))
          .as("perl has %s; .ci/run must install them", packaged)
          .isTrue();
    }
    return isInstalled(modules);
  }

  private static boolean isInstalled(List<String> modules) {
    String search =
        "for $m (@ARGV) { $m =~ s{::}{/}g; grep -f qq{$_/$m.pm}, @INC or exit } print 1";
    return INSTALLED.computeIfAbsent(
        modules,
        wanted -> {
          List<String> arguments = new ArrayList<>(List.of("-e", search));
          arguments.addAll(wanted);
          try {
            return !run(Path.of("."), arguments, "").isEmpty();
          } catch (UncheckedIOException noPerl) {
            return false;
          }
        });
  }

  /**
   * Compiles each file in a process of its own, in a project with a {@code lib} folder.
   *
   * @param modules loaded once for all the files, to save time
   */
  public static List<Observation> observe(Path root, List<String> modules, List<Request> requests) {
    List<String> arguments = new ArrayList<>(List.of("-Ilib"));
    modules.forEach(module -> arguments.add("-m" + module));
    arguments.add(WITNESS.toString());
    String input =
        requests.stream()
            .map(
                request ->
                    "%s\t%s\t%s\n"
                        .formatted(
                            request.file(),
                            request.lines().stream().map(String::valueOf).collect(joining(",")),
                            String.join(",", request.packages())))
            .collect(joining());
    List<Observation> observations = new ArrayList<>();
    for (String line : run(root, arguments, input)) {
      List<String> record = Splitter.on('\t').splitToList(line);
      if (record.get(0).equals("file")) {
        observations.add(new Observation());
      } else {
        observations.get(observations.size() - 1).add(record);
      }
    }
    assertThat(observations).hasSameSizeAs(requests);
    return observations;
  }

  /** The methods of classes in a project's {@code lib} folder; none for one that fails to load. */
  public static SetMultimap<String, String> methods(Path root, List<String> classes) {
    String list =
        """
        for my $class (@ARGV) {
            eval "require $class" or next;
            print "$class $_\\n" for grep { /^\\w+$/ && $class->can($_) } map { keys %{"${_}::"} } @{ mro::get_linear_isa($class) };
        }
        """;
    List<String> arguments = new ArrayList<>(List.of("-Ilib", "-mmro", "-e", list));
    arguments.addAll(classes);
    SetMultimap<String, String> methods = TreeMultimap.create();
    for (String line : run(root, arguments, "")) {
      methods.put(line.substring(0, line.indexOf(' ')), line.substring(line.indexOf(' ') + 1));
    }
    return methods;
  }

  /** The lines that perl prints. */
  public static List<String> run(Path folder, List<String> arguments, String input) {
    List<String> command = new ArrayList<>(List.of("perl"));
    command.addAll(arguments);
    try {
      Process perl =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (OutputStream toPerl = perl.getOutputStream()) {
        toPerl.write(input.getBytes(UTF_8));
      }
      return new String(perl.getInputStream().readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
