package dev.perlcustoms.workspace.layout;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The folders that switches of perl and prove add to {@code @INC}, in the order of search. */
public final class IncludeSwitches {
  private static final int MOST_CHARACTERS = 8192;
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /** Switches without a value may come first, as in -wIlib. */
  private static final Pattern PERL_INCLUDE = Pattern.compile("-[acfnpsStTuUwWX]*+I(.*)");

  private static final Pattern PERL_LIB = Pattern.compile("-Mlib=(.*)");
  private static final Pattern PROVE_INCLUDE = Pattern.compile("-[a-zQ]*+I=?(.*)");
  private static final Pattern PROVE_LIB = Pattern.compile("--lib|-[bcfmoprsvwqQ]*+l[a-zQ]*+");

  private IncludeSwitches() {}

  /** Of a script's {@code #!} line. */
  public static List<String> ofScript(String text) {
    if (!text.startsWith("#!")) {
      return List.of();
    }
    String line = head(text).lines().findFirst().orElse("");
    int perl = line.indexOf("perl");
    return perl < 0 || !line.contains("I") ? List.of() : ofPerl(line.substring(perl));
  }

  /** Of {@code PERL5OPT}. There, as on the {@code #!} line, a later switch is searched sooner. */
  public static List<String> ofPerl(String switches) {
    List<String> folders = new ArrayList<>();
    for (Iterator<String> words = WORDS.split(head(switches)).iterator(); words.hasNext(); ) {
      String word = words.next();
      Matcher lib = PERL_LIB.matcher(word);
      if (lib.matches()) {
        folders.addAll(0, Splitter.on(',').omitEmptyStrings().splitToList(lib.group(1)));
      } else {
        folders.addAll(0, valueOf(PERL_INCLUDE.matcher(word), words));
      }
    }
    return folders;
  }

  /** Of a {@code .proverc}. Prove searches the folder of {@code -l} first, wherever that stands. */
  public static List<String> ofProve(String text) {
    List<String> folders = new ArrayList<>();
    String switches = head(text).replaceAll("#.*|[\"']", "");
    for (Iterator<String> words = WORDS.split(switches).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (PROVE_LIB.matcher(word).matches()) {
        folders.add(0, "lib");
      } else {
        folders.addAll(valueOf(PROVE_INCLUDE.matcher(word), words));
      }
    }
    return folders;
  }

  /** The value of a switch, which is its rest or else the next word; none for another switch. */
  private static List<String> valueOf(Matcher word, Iterator<String> rest) {
    if (!word.matches() || (word.group(1).isEmpty() && !rest.hasNext())) {
      return List.of();
    }
    return List.of(word.group(1).isEmpty() ? rest.next() : word.group(1));
  }

  private static String head(String text) {
    return text.substring(0, Math.min(text.length(), MOST_CHARACTERS));
  }
}
