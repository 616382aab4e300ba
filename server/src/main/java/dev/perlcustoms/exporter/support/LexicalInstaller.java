package dev.perlcustoms.exporter.support;

import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Values;
import java.util.List;

/** The installer of Sub::Exporter::Lexical, which Sub::Exporter and Exporter::Tiny both accept. */
public final class LexicalInstaller implements Native {
  public static boolean is(Value installer) {
    return installer instanceof Ref ref
        && ref.target() instanceof Sub sub
        && sub.body() instanceof LexicalInstaller;
  }

  @Override
  public List<Value> call(Perl perl, List<Value> arguments) {
    install(perl, Data.items(perl, Values.at(arguments, 1)));
    return List.of();
  }

  /** Takes names and references, in turn. */
  public static void install(Perl perl, List<Value> pairs) {
    for (int i = 0; i + 1 < pairs.size(); i += 2) {
      String name = ExportVariables.withoutAmpersand(Data.text(perl, pairs.get(i)));
      perl.imports().exportLexically(name, pairs.get(i + 1), new Origin(name, pairs.get(i)));
    }
  }
}
