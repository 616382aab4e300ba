package dev.perlcustoms.ide.rename;

import com.google.common.collect.Streams;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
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
            .filter(usage -> usage.symbol().equals(name))
            .flatMap(
                usage -> {
                  Span span = file.span(usage.nameStart(), usage.end());
                  if (usage.kind() == Usage.Kind.POSSIBLE
                      && owners.contains(usage.owner())
                      && !file.text().startsWith("-", usage.start() - 1)) {
                    return Stream.of(new Spot(span, "in a statement that does not parse"));
                  }
                  boolean unknownClass =
                      usage.kind() == Usage.Kind.METHOD && mentions.at(usage.end()).isEmpty();
                  return isMethod && unknownClass
                      ? Stream.of(new Spot(span, "as a method"))
                      : Stream.empty();
                });
    Stream<Spot> computed =
        usages.dynamics().stream()
            .filter(
                dynamic ->
                    owners.stream().anyMatch(owner -> hintsAt(dynamic, owner, name, isMethod)))
            .filter(dynamic -> !isUnderstood(dynamic, mentions, name))
            .map(
                dynamic ->
                    new Spot(
                        file.span(dynamic.start(), dynamic.end()),
                        dynamic.kind() == Dynamic.Kind.STRING_EVAL
                            ? "in a string eval"
                            : "by a computed name"));
    // As in: has total => (builder => '_build_total').
    Stream<Spot> quoted =
        usages.strings().stream()
            .filter(string -> isMethod && string.value().equals(name))
            .filter(string -> owners.contains(usages.packageAt(string.start())))
            .filter(string -> mentions.at(string.textEnd()).isEmpty())
            .map(string -> new Spot(file.span(string.start(), string.end()), "through a string"));
    return Streams.concat(inCode, computed, quoted).findFirst();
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
