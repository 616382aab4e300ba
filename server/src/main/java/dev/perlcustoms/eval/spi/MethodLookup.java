package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Value;
import java.util.List;

/** Finds subs through {@code @ISA}. A sub that is found is undef, a reference, or a choice. */
public interface MethodLookup {
  /** A class and its ancestors in method order; an unknown stands for those we cannot name. */
  List<Value> lineage(String className);

  /** Does {@code mro::set_mro}: C3, or else depth first. */
  void setC3(String className, boolean c3);

  Value method(String className, String name);

  /** A package's own sub; unknown rather than undef if it may have subs that we do not see. */
  Value ownSub(String packageName, String name);

  /** True, false or unknown. */
  Value isa(String className, String ancestor);
}
