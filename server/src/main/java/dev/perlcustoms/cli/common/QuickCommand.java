package dev.perlcustoms.cli.common;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * A command that reads its most usual command lines by itself. Picocli takes about a third of a
 * short run to start, as it reflects on annotations and Java cannot archive its old class files. It
 * stays the authority: it gets every line with anything else in it, and so every mistake.
 */
public interface QuickCommand extends Callable<Integer> {
  /** Takes an argument that stands alone; false if it is not sure of it. */
  boolean take(String argument);

  /** Takes an option with its value; false if it is not sure of them. */
  boolean take(String option, String value);

  /** Takes a whole command line. After false, the command is half set up and must be dropped. */
  default boolean takeAll(List<String> arguments) {
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      int equals = argument.indexOf('=');
      boolean taken;
      if (argument.startsWith("--") && equals > 0) {
        taken = takePlain(argument.substring(0, equals), argument.substring(equals + 1));
      } else if (argument.startsWith("-I") && argument.length() > 2 && equals < 0) {
        taken = takePlain("-I", argument.substring(2));
      } else {
        taken = take(argument) || (rest.hasNext() && takePlain(argument, rest.next()));
      }
      if (!taken) {
        return false;
      }
    }
    return true;
  }

  private boolean takePlain(String option, String value) {
    return !value.isEmpty() && !value.startsWith("-") && take(option, value);
  }
}
