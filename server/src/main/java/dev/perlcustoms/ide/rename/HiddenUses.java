package dev.perlcustoms.ide.rename;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds code that shows signs of using a name in a way that a rename cannot follow. Code that could
 * reach any name at all, such as {@code $object->$method}, is in most files and does not count.
 */
final class HiddenUses {
  /** A place, and words that end "It may be used ...". */
  record Spot(Span span, String how) {}

  private static final ImmutableList<String> MODIFIERS =
      ImmutableList.of("before", "after", "around", "override", "augment");

  private HiddenUses() {}

  /**
   * The first in one file.
   *
   * @param owners the packages that have the name
   * @param isMethod whether the sub takes an object or class
   */
  static Optional<Spot> find(
      FileAnalysis analysis, String name, List<String> owners, boolean isMethod) {
    SourceFile file = analysis.file();
    String identifier = SymbolName.of(name).identifier();
    Usages usages = Usages.in(file);
    Mentions mentions = Mentions.in(analysis);
    Stream<Spot> inCode =
        usages.named(identifier).stream()
            .filter(usage -> usage.symbol().equals(name) && usage.kind() == Usage.Kind.POSSIBLE)
            .filter(
                usage ->
                    (isMethod || owners.contains(usage.owner()))
                        && !file.text().startsWith("-", usage.start() - 1))
            .map(
                usage ->
                    new Spot(
                        file.span(usage.nameStart(), usage.end()),
                        "in a statement that does not parse"));
    Stream<Spot> computed =
        usages.dynamics().stream()
            .filter(
                dynamic ->
                    owners.stream().anyMatch(owner -> hintsAt(dynamic, owner, name, isMethod)))
            .filter(dynamic -> !isUnderstood(dynamic, mentions, name))
            .filter(
                dynamic ->
                    LoopedNames.of(file, dynamic).map(all -> all.contains(name)).orElse(true))
            .map(
                dynamic ->
                    new Spot(
                        file.span(dynamic.start(), dynamic.end()),
                        dynamic.kind() == Dynamic.Kind.STRING_EVAL
                            ? "in a string eval"
                            : "by a computed name"));
    // As in: has total => (builder => '_build_total'), or another class's handles => ['total'].
    Stream<Spot> quoted =
        usages.strings().stream()
            .filter(string -> isMethod && string.value().equals(name))
            .filter(
                string ->
                    owners.contains(usages.packageAt(string.start()))
                        || file.text().contains("handles"))
            .filter(string -> mentions.at(string.textEnd()).isEmpty())
            .map(string -> new Spot(file.span(string.start(), string.end()), "through a string"));
    // As in: around total => sub {...}.
    Tokens tokens = file.tree().tokens();
    Stream<Spot> modified =
        Words.placesOf(identifier, file.text())
            .map(tokens::indexAt)
            .filter(
                token ->
                    isMethod
                        && tokens.kind(token) == TokenKind.QUOTED_WORD
                        && MODIFIERS.stream()
                            .anyMatch(
                                word ->
                                    tokens.is(token - 1, word)
                                        || (tokens.is(token - 1, "(")
                                            && tokens.is(token - 2, word))))
            .mapToObj(
                token ->
                    new Spot(
                        file.span(tokens.start(token), tokens.end(token)), "by a method modifier"));
    return Streams.concat(inCode, computed, quoted, modified).findFirst();
  }

  private static boolean hintsAt(Dynamic dynamic, String owner, String name, boolean isMethod) {
    String identifier = SymbolName.of(name).identifier();
    String known = String.join("", dynamic.text().pieces());
    boolean spellsPart =
        known.substring(known.lastIndexOf(':') + 1).chars().anyMatch(Character::isLetter);
    boolean spellsOwner = owner.equals(dynamic.invocant()) || known.contains(owner + "::");
    boolean reaches = dynamic.mayReach(owner, identifier);
    boolean isSub = SymbolName.of(name).isSub();
    return switch (dynamic.kind()) {
      case STRING_EVAL ->
          dynamic.text().hasWord(identifier)
              && (owner.equals(dynamic.packageName()) || known.contains(owner + "::" + identifier));
      case METHOD, CAN -> isSub && ((isMethod && spellsPart) || spellsOwner) && reaches;
      case SYMBOLIC_CALL -> isSub && (spellsPart || spellsOwner) && reaches;
      case SYMBOLIC_VARIABLE -> !isSub && (spellsPart || spellsOwner) && reaches;
      case SYMBOLIC_GLOB, STASH -> spellsPart && reaches;
      case SYMBOLIC_GLOB_ASSIGNMENT -> spellsPart && dynamic.mayDefine(owner, identifier);
      case FILE, AUTOLOAD -> false;
    };
  }

  /** Whether the name stands there as a string of its own, and so is renamed with the rest. */
  private static boolean isUnderstood(Dynamic dynamic, Mentions mentions, String name) {
    return dynamic.text().isComplete()
        && mentions
            .all(Mention.OfName.class)
            .filter(mention -> mention.name().equals(name))
            .anyMatch(
                it -> dynamic.start() <= it.span().start() && it.span().end() <= dynamic.end());
  }
}
