package dev.perlcustoms.semantics.search;

import com.google.common.base.CharMatcher;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.WordFilter;
import dev.perlcustoms.semantics.Inclusion;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.Iterator;
import java.util.regex.Pattern;

/** Looks for other files of the project that reach a name through the package that imports it. */
final class LivenessElsewhere {
  private static final Pattern SELF =
      Pattern.compile("(\\$self|\\$class|shift|\\$_\\[0])\\s*->\\s*\\z");

  private static final Pattern CLASS_NAME = Pattern.compile("(?<![\\w$>])[A-Z_]\\w*+\\s*->\\z");
  private static final int LONGEST_INVOCANT = 60;

  private static final CharMatcher BEFORE_METHOD = CharMatcher.anyOf("-> \t\r\n");
  private static final CharMatcher IN_INVOCANT = WordFilter.WORD.or(CharMatcher.anyOf("$[]"));

  private final SemanticFile file;
  private final String owner;
  private final String name;
  private final String word;
  private final boolean isLibrary;

  LivenessElsewhere(SemanticFile file, Symbol symbol) {
    this.file = file;
    this.owner = symbol.packageName();
    this.name = symbol.name();
    this.word = SymbolName.of(name).identifier();
    this.isLibrary = !Inclusion.startsWithPackage(file.source());
  }

  ImportLiveness find() {
    ImportLiveness demand = ImportLiveness.UNUSED;
    for (Iterator<SourceFile> others = file.othersMentioning(word).iterator();
        demand != ImportLiveness.USED && others.hasNext(); ) {
      demand = demand.or(in(others.next()));
    }
    return demand;
  }

  private ImportLiveness in(SourceFile other) {
    boolean sharesPackage =
        Inclusion.isLikely(file.source(), other)
            || (isLibrary && Inclusion.isLikely(other, file.source()));
    boolean knowsOwner =
        owner.equals("main") ? WordFilter.qualifies(other, word) : WordFilter.holds(other, owner);
    if (!sharesPackage && !knowsOwner && !(isClass() && mayCallOnAClass(other))) {
      return ImportLiveness.UNUSED;
    }
    Usages usages = Usages.inSearched(other);
    if (usages.strings().stream().anyMatch(string -> string.value().equals(owner + "::" + word))) {
      return ImportLiveness.USED;
    }
    return usages.named(word).stream()
        .filter(usage -> SymbolName.of(name).covers(usage.sigil()))
        .map(
            usage ->
                usage.kind() == Usage.Kind.METHOD
                    ? byMethodCall(other, usage, knowsOwner)
                    : byName(usage, sharesPackage))
        .reduce(ImportLiveness.UNUSED, ImportLiveness::or);
  }

  /** Goes by the text, to spare parsing every file that calls a common method on some object. */
  private boolean mayCallOnAClass(SourceFile other) {
    if (!WordFilter.mayCall(other, word)) {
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

  private ImportLiveness byName(Usage usage, boolean sharesPackage) {
    // Each script has a main of its own, unless one loads the other.
    boolean inMain = !usage.isQualified() && (owner.equals("main") || usage.owner().equals("main"));
    boolean reaches = inMain ? sharesPackage : usage.owner().equals(owner);
    return reaches && usage.readsSymbol() ? ImportLiveness.USED : ImportLiveness.UNUSED;
  }

  private ImportLiveness byMethodCall(SourceFile other, Usage call, boolean knowsOwner) {
    if (call.owner().equals(owner)) {
      return ImportLiveness.USED;
    }
    boolean onSelf = follows(SELF, other.text(), call.start());
    String receiver = onSelf ? call.packageName() : call.invocant();
    if (receiver != null && isClass()) {
      // A subclass may be far enough down never to name the owner, and a parent never does.
      if (file.project().lineage(other.path(), receiver).contains(owner)
          || (onSelf && file.inherits(owner, receiver))) {
        return ImportLiveness.USED;
      }
    }
    // An object may be of any class, and roles join classes that @ISA does not.
    boolean related = knowsOwner || (onSelf && WordFilter.holds(file.source(), call.packageName()));
    return isClass() && call.invocant() == null && related
        ? ImportLiveness.PERHAPS
        : ImportLiveness.UNUSED;
  }

  private boolean isClass() {
    return !owner.equals("main");
  }
}
