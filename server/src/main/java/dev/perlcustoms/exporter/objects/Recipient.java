package dev.perlcustoms.exporter.objects;

import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.Methods;
import java.util.List;

/**
 * The class that a keyword adds methods to.
 *
 * @param home the package in which the keyword stands: the class itself, or a parameterized role
 *     that is being applied to it
 */
record Recipient(String className, String home) {
  static Recipient of(Perl perl, String home) {
    return new Recipient(ParameterizedRoles.consumer(perl, home), home);
  }

  void generate(Perl perl, List<Value> names) {
    Data.forEachName(perl, className, names, name -> add(perl, name, Values.UNDEF));
  }

  /** A role's method gives way to the class's own. */
  void add(Perl perl, Str name, Value code) {
    if (className.equals(home) || !Roles.hasOwnMethod(perl, className, name.text())) {
      Methods.add(perl, className, name, Methods.named(perl, home, name, code));
    }
  }
}
