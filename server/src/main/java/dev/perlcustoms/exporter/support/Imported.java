package dev.perlcustoms.exporter.support;

import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import java.util.List;

/** Remembers which subs an exporter put into a package, so that {@code no} can take them out. */
public final class Imported {
  private final Perl perl;
  private final String into;
  private final HashVar subs;

  public Imported(Perl perl, String exporter, String into) {
    this.perl = perl;
    this.into = into;
    this.subs = Data.records(perl, "imported by " + exporter, into);
  }

  public void add(String name, Value code) {
    subs.put(perl.heap(), name, code);
  }

  public boolean has(String name) {
    return subs.pair(perl.heap(), name) != null;
  }

  public List<Value> names() {
    return subs.keys(perl.heap());
  }

  /** Removes a sub, unless another has taken its place. */
  public void remove(String name) {
    Sub imported = Values.target(subs.get(perl.heap(), name), Sub.class);
    Sub present = Values.target(perl.symbols().code(into, name), Sub.class);
    if (imported != null && present != null && imported.isSame(present)) {
      perl.symbols().removeSub(perl.symbols().glob(into, name));
      subs.delete(perl.heap(), Values.str(name));
    }
  }

  public void removeAll() {
    Data.forEachName(perl, into, names(), name -> remove(name.text()));
  }
}
