package dev.perlcustoms.exporter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.testing.RealPerl;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A package that a model stands for must have every sub that perl finds in it, or be open. */
class CoverageTest {
  private static final String BUILT_IN = "UNIVERSAL utf8 Internals re PerlIO version builtin mro";

  /** Prints, for each package, the subs that it has once its module, if any, is loaded. */
  private static final String LIST_SUBS =
      """
      for my $package (@ARGV) {
          if (fork) { wait; next }
          eval "require $package" if $package !~ /^(UNIVERSAL|re|PerlIO|version)$/;
          print "$package $_\\n" for grep { /^([a-z]\\w*|_VERSION)$/i && defined &{"${package}::$_"} } keys %{"${package}::"};
          exit;
      }
      """;

  @ParameterizedTest
  @EnumSource(names = {"AS_IT_IS", "WITHOUT_MODULES"})
  void namesEverySubOrIsOpen(Machine machine, @TempDir Path root) {
    assumeTrue(RealPerl.has(List.of()));
    TinyWorkspace workspace = new TinyWorkspace(root);
    List<String> modules = Models.names().stream().filter(ModuleName::isValid).toList();
    modules.forEach(
        module -> workspace.write(module.replace(':', '-') + ".pl", "use " + module + " ();"));
    workspace.write("core.pl", "1;");
    Snapshot snapshot = workspace.open(machine);
    Map<String, SymbolTable> closed = new TreeMap<>();
    ModelPackage.words(BUILT_IN)
        .forEach(name -> closed.put(name, workspace.analyze(snapshot, "core.pl").symbols()));
    modules.stream()
        .forEach(
            module ->
                closed.put(
                    module,
                    workspace.analyze(snapshot, module.replace(':', '-') + ".pl").symbols()));
    closed.entrySet().removeIf(entry -> entry.getValue().whyOpen(entry.getKey()).isPresent());

    List<String> arguments = new ArrayList<>(List.of("-e", LIST_SUBS));
    arguments.addAll(closed.keySet());
    List<String> subs = RealPerl.run(root, arguments, "");

    assertThat(subs).contains("File::Spec::Unix catfile", "Exporter export_to_level");
    assertThat(
            subs.stream()
                .filter(
                    line -> {
                      List<String> words = ModelPackage.words(line);
                      return closed.get(words.get(0)).method(words.get(0), words.get(1)).isEmpty();
                    })
                .sorted())
        .isEmpty();
  }
}
