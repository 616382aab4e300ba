package dev.perlcustoms.lint;

import com.google.common.base.CharMatcher;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.Iterator;
import java.util.regex.Pattern;

/** Looks for other files of the project that reach a name through the package that imports it. */
final class DemandElsewhere {
  private static final Pattern SELF =
      Pattern.compile("(\\$self|\\$class|shift|\\$_\\[0])\\s*->\\s*\\z");

  private static final Pattern CLASS_NAME = Pattern.compile("(?<![\\w$>])[A-Z_]\\w*+\\s*->\\z");
  private static final int LONGEST_INVOCANT = 60;

  private static final CharMatcher BEFORE_METHOD = CharMatcher.anyOf("-> \t\r\n");
  private static final CharMatcher IN_INVOCANT = Vocabulary.WORD.or(CharMatcher.anyOf("$[]"));

  private final CheckedFile file;
  private final String owner;
  private final String name;
  private final String word;
  private final boolean isLibrary;

  DemandElsewhere(CheckedFile file, Symbol symbol) {
    this.file = file;
    this.owner = symbol.packageName();
    this.name = symbol.name();
    this.word = Sigils.strip(name);
    this.isLibrary = !Inclusion.startsWithPackage(file.source());
  }

  Demand find() {
    Demand demand = Demand.UNUSED;
    for (Iterator<SourceFile> others = file.othersMentioning(word).iterator();
        demand != Demand.USED && others.hasNext(); ) {
      demand = demand.or(in(others.next()));
    }
    return demand;
  }

  private Demand in(SourceFile other) {
    boolean sharesPackage =
        Inclusion.isLikely(file.source(), other)
            || (isLibrary && Inclusion.isLikely(other, file.source()));
    boolean knowsOwner =
        owner.equals("main") ? Vocabulary.qualifies(other, word) : Vocabulary.holds(other, owner);
    if (!sharesPackage && !knowsOwner && !(isClass() && mayCallOnAClass(other))) {
      return Demand.UNUSED;
    }
    Usages usages = Project.usagesInOther(other);
    if (usages.strings().stream().anyMatch(string -> string.value().equals(owner + "::" + word))) {
      return Demand.USED;
    }
    return usages.named(word).stream()
        .filter(usage -> Sigils.agree(name, usage))
        .map(
            usage ->
                usage.kind() == Usage.Kind.METHOD
                    ? byMethodCall(other, usage, knowsOwner)
                    : byName(usage, sharesPackage))
        .reduce(Demand.UNUSED, Demand::or);
  }

  /** Goes by the text, to spare parsing every file that calls a common method on some object. */
  private boolean mayCallOnAClass(SourceFile other) {
    if (!Vocabulary.mayCall(other, word)) {
      return false;
    }
    String text = other.text();
    String call = "->" + word;
    for (int at = text.indexOf(call); at >= 0; at = text.indexOf(call, at + 1)) {
      int arrowEnd = at + "->".length();
      if (follows(SELF, text, arrowEnd) || follows(CLASS_NAME, text, arrowEnd)) {
        return true;
      }
    }
    return false;
  }

  private static boolean follows(Pattern invocant, String text, int offset) {
    // The invocant starts where the word before the arrow does, so only there is it looked for.
    int least = Math.max(0, offset - LONGEST_INVOCANT);
    int start = offset;
    while (start > least && BEFORE_METHOD.matches(text.charAt(start - 1))) {
      start--;
    }
    while (start > least && IN_INVOCANT.matches(text.charAt(start - 1))) {
      start--;
    }
    return invocant.matcher(text).region(Math.max(0, start - 1), offset).find();
  }

  private Demand byName(Usage usage, boolean sharesPackage) {
    // Each script has a main of its own, unless one loads the other.
    boolean inMain = !usage.isQualified() && (owner.equals("main") || usage.owner().equals("main"));
    boolean reaches = inMain ? sharesPackage : usage.owner().equals(owner);
    return reaches && usage.readsSymbol() ? Demand.USED : Demand.UNUSED;
  }

  private Demand byMethodCall(SourceFile other, Usage call, boolean knowsOwner) {
    if (call.owner().equals(owner)) {
      return Demand.USED;
    }
    boolean onSelf = follows(SELF, other.text(), call.start());
    String receiver = onSelf ? call.packageName() : call.invocant();
    if (receiver != null && isClass()) {
      // A subclass may be far enough down never to name the owner, and a parent never does.
      if (file.project().lineage(other.path(), receiver).contains(owner)
          || (onSelf && file.inherits(owner, receiver))) {
        return Demand.USED;
      }
    }
    // An object may be of any class, and roles join classes that @ISA does not.
    boolean related = knowsOwner || (onSelf && Vocabulary.holds(file.source(), call.packageName()));
    return isClass() && call.invocant() == null && related ? Demand.PERHAPS : Demand.UNUSED;
  }

  private boolean isClass() {
    return !owner.equals("main");
  }
}
