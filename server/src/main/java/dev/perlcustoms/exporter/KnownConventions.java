package dev.perlcustoms.exporter;

import dev.perlcustoms.eval.spi.Conventions;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What test libraries, Config and Class::Struct do in code that no model stands in for. */
final class KnownConventions implements Conventions {
  @Override
  public boolean mayExportOwnNames(String module) {
    return module.matches("Test2?::.*|.*(?:Import|DSL|Sugar|Declare|Types|Library).*");
  }

  @Override
  public void onUnknownCall(Perl perl, @Nullable String name, List<Value> arguments) {
    if ("skip_all".equals(name)
        || arguments.stream()
            .anyMatch(argument -> Values.is(argument, "skip_all") || Values.is(argument, "SKIP"))) {
      perl.mayStop("the test may be skipped" + perl.where());
    }
  }

  /**
   * %Config is tied to a table of its commonest entries; Class::Struct ties @ISA to keep it empty.
   */
  @Override
  public void onTie(Perl perl, Container<?> variable, List<Value> arguments) {
    HashVar entries = Values.target(Values.at(arguments, 1), HashVar.class);
    if (variable instanceof HashVar hash
        && Values.is(Values.at(arguments, 0), "Config")
        && entries != null) {
      hash.putAll(perl.heap(), entries.keysAndValues(perl.heap()));
    } else if (variable instanceof ArrayVar parents
        && Values.is(Values.at(arguments, 0), "Class::Struct::Tie_ISA")) {
      parents.assign(perl.heap(), List.of());
    }
  }
}
