package dev.perlcustoms.exporter.support;

import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;

/** Lets a model call the source's version of a sub that it replaces. */
public final class Originals {
  private Originals() {}

  /** A copy of a module's sub as it is now; undef if it has none. */
  public static Value of(ModelPackage module, String name) {
    Perl perl = module.perl();
    Sub sub = Values.target(perl.symbols().code(module.name(), name), Sub.class);
    return sub == null
        ? Values.UNDEF
        : new Sub(perl.heap(), sub.packageName(), sub.name(), sub.span(), sub.syntax(), sub.body())
            .ref();
  }
}
