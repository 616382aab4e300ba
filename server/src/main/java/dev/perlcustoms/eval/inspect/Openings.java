package dev.perlcustoms.eval.inspect;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.SymbolName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists why a package may have subs that we do not see. */
final class Openings {
  private Openings() {}

  static boolean exist(Symbols symbols, String packageName) {
    return symbols.stash(packageName).whyOpen() != null
        || symbols.isPartlyCompiled(packageName)
        || !(symbols.code(packageName, "AUTOLOAD") instanceof Undef);
  }

  static ImmutableList<Opening> of(Symbols symbols, String packageName) {
    Stash.Traits traits = symbols.stash(packageName).traits();
    ImmutableList.Builder<Opening> openings =
        ImmutableList.<Opening>builder().addAll(traits.openings());
    if (symbols.isPartlyCompiled(packageName)) {
      openings.add(
          new Opening(
              Opening.Kind.COMPILED_CODE,
              packageName,
              packageName + " is partly written in C",
              compiledNames(symbols, packageName, traits.library())));
    }
    if (!(symbols.code(packageName, "AUTOLOAD") instanceof Undef)) {
      openings.add(
          new Opening(
              Opening.Kind.AUTOLOAD,
              packageName,
              packageName + " has an AUTOLOAD",
              Opening.Reach.ANY));
    }
    return openings.build();
  }

  /**
   * A library spells out its constants without their package. A linker may fold a name into the end
   * of a longer one, so the names in the export lists count too.
   */
  private static Opening.Reach compiledNames(
      Symbols symbols, String packageName, @Nullable SharedObject library) {
    if (library == null) {
      return Opening.Reach.ANY;
    }
    ImmutableSet.Builder<String> names = ImmutableSet.<String>builder().addAll(library.words());
    for (String list : List.of("EXPORT", "EXPORT_OK")) {
      WordLists.of(symbols.items(packageName, list))
          .texts()
          .forEach(name -> names.add(SymbolName.of(name).identifier()));
    }
    return new Opening.Reach(names.build(), ImmutableSet.of());
  }
}
