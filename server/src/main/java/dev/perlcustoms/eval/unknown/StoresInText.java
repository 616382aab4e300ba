package dev.perlcustoms.eval.unknown;

import dev.perlcustoms.eval.state.Pad;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.source.Words;
import java.util.regex.Pattern;

/** Guesses from the text of code that we do not run which variables it changes. */
final class StoresInText {
  /** What follows the name of a variable that is stored into, whole or in part. */
  private static final Pattern STORE =
      Pattern.compile("(?:->)?(?:[\\[{][^;]*?[]}])?\\s*(?:\\S{0,2}=[^=~>]|\\+\\+)");

  private StoresInText() {}

  /** Forgets the contents of the variables in a scope that the text may store into. */
  static void spoil(Heap heap, Pad scope, String text, String reason) {
    scope
        .variables(heap, name -> isChanged(name, text))
        .forEach(variable -> variable.spoil(heap, reason));
  }

  private static boolean isChanged(String name, String text) {
    return text.contains(name)
        && Words.placesOf(name, text)
            .anyMatch(at -> followsPush(text, at) || isStoredInto(text, at, at + name.length()));
  }

  private static boolean isStoredInto(String text, int start, int end) {
    return start > 0
        && "$@%".indexOf(text.charAt(start - 1)) >= 0
        && STORE.matcher(text).region(end, text.length()).lookingAt();
  }

  private static boolean followsPush(String text, int offset) {
    int end = offset;
    while (end > 0 && !Words.isPart(text.charAt(end - 1))) {
      end--;
    }
    return text.startsWith("push", end - "push".length())
        || text.startsWith("unshift", end - "unshift".length());
  }
}
