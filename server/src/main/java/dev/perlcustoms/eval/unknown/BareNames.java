package dev.perlcustoms.eval.unknown;

import dev.perlcustoms.eval.state.Loading;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks for the uses that a file makes of a name that it has to import. */
public final class BareNames {
  private static final Pattern NOT_A_USE_BEFORE =
      Pattern.compile("(?:::|->\\s*|\\bsub\\s+|['\"])\\z");
  private static final Pattern NOT_A_USE_AFTER = Pattern.compile("\\s*=>|::|}");

  /** Each costs a pass through the comments. */
  private static final int MOST_PLACES = 50;

  private BareNames() {}

  /**
   * Whether the code after the statement at a place has a name without a package or an invocant.
   */
  public static boolean isUsedAfter(Loading loader, Span place, SymbolName name) {
    String text = loader.textOf(place.file());
    SyntaxTree tree = place.file().tree();
    int from = Math.max(place.end(), text.indexOf(';', place.end() - 1));
    return !name.identifier().isEmpty()
        && Words.placesOf(name.identifier(), text)
            .filter(at -> at >= from && at < tree.codeEnd() && isBare(text, at, name))
            .limit(MOST_PLACES)
            .anyMatch(
                at ->
                    Stream.concat(tree.comments().stream(), tree.pod().stream())
                        .noneMatch(range -> range.start() <= at && at < range.end()));
  }

  private static boolean isBare(String text, int at, SymbolName name) {
    boolean sigil = "$@%".indexOf(text.charAt(at - 1)) >= 0;
    return name.isSub()
        ? !sigil
            && !NOT_A_USE_BEFORE.matcher(text).region(Math.max(0, at - 8), at).find()
            && !NOT_A_USE_AFTER
                .matcher(text)
                .region(at + name.identifier().length(), text.length())
                .lookingAt()
        : sigil || name.sigil() == '*';
  }
}
