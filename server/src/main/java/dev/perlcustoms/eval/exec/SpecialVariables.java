package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.source.PerlPath;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Perl's own variables. Each is given its value when it is first asked for. */
public final class SpecialVariables {
  private final Interpreter perl;
  private final Set<String> prepared = new HashSet<>();

  public SpecialVariables(Interpreter perl) {
    this.perl = perl;
  }

  Container<?> variable(Glob glob, char sigil) {
    Heap heap = perl.heap;
    String name = glob.name();
    if (sigil == '$' && !name.isEmpty() && !name.equals("0") && Character.isDigit(name.charAt(0))) {
      return new ScalarVar(heap, perl.patterns.capture((int) Numbers.parse(name)));
    } else if (sigil == '$' && name.equals("&")) {
      return new ScalarVar(heap, perl.patterns.capture(0));
    }
    Container<?> variable = glob.variable(heap, sigil);
    if (!name.equals("INC") && !name.equals("0") && prepared.add(sigil + name)) {
      Value known = sigil == '$' ? initial(name) : null;
      String what = name.equals("ENV") ? "the environment" : sigil + name;
      heap.initialize(
          variable,
          () -> {
            if (known != null) {
              ((ScalarVar) variable).set(heap, known);
            } else {
              variable.spoil(heap, "it depends on " + what);
            }
          });
    }
    return variable;
  }

  private @Nullable Value initial(String name) {
    Platform platform = perl.platform();
    String version = platform.version();
    return switch (name) {
      case "]" -> version == null ? null : Values.str(Versions.decimal(version));
      case "^V" -> version == null ? null : new VString("v" + version, null);
      case "^O" -> platform.os() == null ? null : Values.str(platform.os());
      case "\"" -> Values.str(" ");
      case "/" -> Values.str("\n");
      case ";" -> Values.str("\034");
      case "@" -> Values.FALSE;
      case "^P", "^D", "^C", "[" -> new Num(0);
      default -> null;
    };
  }

  public ScalarVar error() {
    return (ScalarVar) variable(perl.symbols().special("@"), '$');
  }

  /** Sets {@code $0}, and beside it the script's real path. A module knows neither. */
  public void setScript(@Nullable Path script, @Nullable Path realPath) {
    Value unknown = Unknown.truthy("it depends on which script is run");
    Symbols symbols = perl.symbols();
    symbols
        .special("0")
        .scalar(perl.heap)
        .set(perl.heap, script == null ? unknown : Values.str(PerlPath.spell(script)));
    symbols
        .special("<real>")
        .scalar(perl.heap)
        .set(perl.heap, realPath == null ? unknown : Values.str(PerlPath.spell(realPath)));
  }
}
