package dev.perlcustoms.eval.exec;

import com.google.common.base.Strings;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import org.jspecify.annotations.Nullable;

/** The operator {@code tr}. */
final class Transliteration {
  private Transliteration() {}

  static Value apply(Interpreter perl, Place place, Expr.Transliterate operation) {
    Value subject = place.get(perl.heap);
    String text = perl.text(subject);
    String from = expand(operation.from());
    String to = expand(operation.to());
    int listed = Strings.nullToEmpty(from).length() + Strings.nullToEmpty(to).length();
    perl.heap.budget().scan(listed);
    String flags = operation.flags();
    boolean counting = operation.to().isEmpty() && !flags.contains("d") && !flags.contains("s");
    Value result;
    Value count;
    if (text == null
        || from == null
        || to == null
        || flags.contains("s")
        || (flags.contains("c") && !to.isEmpty())) {
      result =
          text == null
              ? Values.vague(subject)
              : new Unknown("it depends on an unusual tr" + perl.where());
      count = result;
    } else {
      perl.heap.budget().items(text.length());
      perl.heap.budget().scan((long) text.length() * (listed / 64));
      StringBuilder changed = new StringBuilder();
      int hits = 0;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        int index = from.indexOf(c);
        boolean hit = (index >= 0) != flags.contains("c");
        hits += hit ? 1 : 0;
        if (!hit || counting) {
          changed.append(c);
        } else if (!flags.contains("d") || (index >= 0 && index < to.length())) {
          changed.append(to.charAt(Math.min(index, to.length() - 1)));
        }
      }
      result = text.contentEquals(changed) ? subject : Values.derived(changed.toString(), subject);
      count = new Num(hits);
    }
    if (!flags.contains("r") && !counting) {
      place.set(perl.heap, result);
    }
    return flags.contains("r") ? result : count;
  }

  /** The characters of a list; null if it has numeric escapes. */
  private static @Nullable String expand(String list) {
    StringBuilder chars = new StringBuilder();
    int at = 0;
    while (at < list.length()) {
      char c = list.charAt(at++);
      if (c == '\\' && at < list.length()) {
        char escaped = list.charAt(at++);
        int control = "ntr".indexOf(escaped);
        if (control < 0 && Character.isLetterOrDigit(escaped)) {
          return null;
        }
        chars.append(control < 0 ? escaped : "\n\t\r".charAt(control));
      } else if (c == '-' && !chars.isEmpty() && at < list.length()) {
        char last = list.charAt(at++);
        for (int next = chars.charAt(chars.length() - 1) + 1; next <= last; next++) {
          chars.append((char) next);
        }
      } else {
        chars.append(c);
      }
    }
    return chars.toString();
  }
}
