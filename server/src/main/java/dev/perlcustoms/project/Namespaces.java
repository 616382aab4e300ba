package dev.perlcustoms.project;

import dev.perlcustoms.facts.ModuleName;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Guesses from names which packages were written together. */
public final class Namespaces {
  private static final Pattern BUILT_IN =
      Pattern.compile(
          "(main|CORE|UNIVERSAL|SUPER|NEXT|EVERY|next|maybe|DB|DynaLoader|Internals|PerlIO|Regexp|builtin|mro|re|utf8|version|warnings|strict|attributes|Tie::Hash::NamedCapture|Win32(?!::)|Cygwin|VMS|OS2|MacPerl)(::.*)?");

  private Namespaces() {}

  /** Whether perl has subs in a package from the start, on some platform, or loads it by itself. */
  public static boolean isBuiltIn(String packageName) {
    return BUILT_IN.matcher(packageName).matches();
  }

  /** Whether both start with the same word, as Shop::Till and Shop::Stock::Shelf do. */
  public static boolean areKin(String one, String other) {
    return top(one).equals(top(other));
  }

  /** The packages above one: Shop::Stock and Shop for Shop::Stock::Shelf. */
  public static Stream<String> above(String packageName) {
    return ModuleName.of(packageName).parent().stream()
        .flatMap(parent -> Stream.concat(Stream.of(parent.text()), above(parent.text())));
  }

  private static String top(String name) {
    int colon = name.indexOf(':');
    return colon < 0 ? name : name.substring(0, colon);
  }
}
