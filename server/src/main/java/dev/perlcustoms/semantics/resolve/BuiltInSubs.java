package dev.perlcustoms.semantics.resolve;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.grammar.Builtins;
import java.util.stream.Stream;

/** The subs that perl itself has in some packages, with no module loaded. */
final class BuiltInSubs {
  private static final ImmutableMap<String, String> BY_PACKAGE =
      ImmutableMap.of(
          "UNIVERSAL", "can isa DOES VERSION",
          "utf8",
              "is_utf8 valid encode decode upgrade downgrade native_to_unicode unicode_to_native",
          "mro",
              "get_linear_isa set_mro get_mro get_isarev is_universal invalidate_all_caches method_changed_in get_pkg_gen",
          "re", "is_regexp regname regnames regnames_count regexp_pattern regmust",
          "PerlIO", "get_layers",
          "Internals", "SvREADONLY SvREFCNT hv_clear_placeholders");

  private BuiltInSubs() {}

  /** Newer perls have more, so only a slip of one of these is taken to be absent. */
  static boolean has(String packageName, String name) {
    return packageName.equals("CORE")
        ? Builtins.contains("CORE::" + name)
        : listed(packageName).anyMatch(name::equals);
  }

  /** Those that a word may be a slip of. Newer perls have more, so only a slip counts as absent. */
  static Stream<String> near(String packageName, String word) {
    return packageName.equals("CORE")
        ? Slips.swapsOf(word).filter(name -> has(packageName, name))
        : listed(packageName);
  }

  private static Stream<String> listed(String packageName) {
    return Splitter.on(' ')
        .omitEmptyStrings()
        .splitToStream(BY_PACKAGE.getOrDefault(packageName, ""));
  }
}
