package dev.perlcustoms.semantics.search;

import com.google.common.base.Suppliers;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.ClassHierarchy;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.resolve.Packages;
import dev.perlcustoms.semantics.resolve.Receiver;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.semantics.resolve.SharedPackages;
import dev.perlcustoms.semantics.search.UsageSearch.Use;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Tells which usages of other files reach one name of one package. For one thread. */
final class NameReach {
  private final Resolver home;
  private final String owner;
  private final SymbolName name;
  private final SharedPackages shared;
  private final Supplier<Boolean> isMethod = Suppliers.memoize(this::canBeCalledAsMethod);

  NameReach(Resolver home, String owner, SymbolName name) {
    this.home = home;
    this.owner = owner;
    this.name = name;
    this.shared = new SharedPackages(home.file());
  }

  Stream<Use> usesIn(SourceFile other) {
    String word = name.identifier();
    boolean namesOwner =
        owner.equals("main") ? Vocabulary.qualifies(other, word) : Vocabulary.holds(other, owner);
    boolean mayCall =
        name.isSub()
            && (Vocabulary.mayCall(other, word) || Vocabulary.qualifies(other, word))
            && isMethod.get();
    boolean sharesPackage = shared.mayShare(other, owner);
    if (!namesOwner && !mayCall && !sharesPackage) {
      return Stream.empty();
    }
    Supplier<Resolver> there =
        Suppliers.memoize(() -> Resolver.of(home.file().project(), other.path()));
    return Usages.inSearched(other).named(name.identifier()).stream()
        .filter(usage -> name.covers(usage.sigil()))
        .flatMap(
            usage ->
                (usage.kind() == Usage.Kind.METHOD
                        ? byMethod(usage, there)
                        : byName(usage, sharesPackage))
                    .map(certain -> new Use(other, usage, certain)).stream());
  }

  /** Whether it certainly reaches the name; empty if it certainly does not. */
  private Optional<Boolean> byName(Usage usage, boolean sharesPackage) {
    // Each script has a main of its own, unless one loads the other.
    boolean inMain = !usage.isQualified() && (owner.equals("main") || usage.owner().equals("main"));
    boolean reaches = inMain ? sharesPackage : usage.owner().equals(owner);
    return reaches && usage.readsSymbol() ? Optional.of(true) : Optional.empty();
  }

  private Optional<Boolean> byMethod(Usage call, Supplier<Resolver> there) {
    if (call.owner().equals(owner)) {
      return Optional.of(true);
    } else if (!name.isSub() || !isMethod.get()) {
      return Optional.empty();
    }
    Receiver receiver = there.get().receiverOf(call).orElse(null);
    if (receiver == null) {
      return Optional.of(false);
    }
    String className = receiver.className();
    if (there.get().packages().methodOrder(className).contains(owner)
        || (receiver.origin() == Receiver.Origin.INVOCANT
            && home.packages().methodOrder(owner).contains(className))) {
      return Optional.of(true);
    }
    boolean mayBeOurs =
        !receiver.sure()
            || (receiver.origin() != Receiver.Origin.NAMED
                && home.file().project().hierarchy().mayMeet(className, owner))
            || (!there.get().packages().isLineageKnown(className)
                && there.get().find(call).isEmpty());
    return mayBeOurs ? Optional.of(false) : Optional.empty();
  }

  /** Whether the package has objects or heirs at all, and has not cleaned the name away. */
  private boolean canBeCalledAsMethod() {
    Packages packages = home.packages();
    return !owner.equals("main")
        && packages.method(owner, name.identifier()).isPresent()
        && (packages.method(owner, "new").isPresent()
            || !packages.isLineageKnown(owner)
            || !home.file().usages().named("bless").isEmpty()
            || packages.subs(owner).stream()
                .map(Symbol::definition)
                .anyMatch(
                    sub ->
                        sub != null && sub.packageName().equals(owner) && home.file().isMethod(sub))
            || !home.file().project().hierarchy().heirsOf(owner).isEmpty());
  }

  /** Whether a file names the package, may be a part of it, or has a class of its family. */
  boolean isRelated(SourceFile other) {
    ClassHierarchy hierarchy = home.file().project().hierarchy();
    return Vocabulary.holds(other, owner)
        || shared.mayShare(other, owner)
        || FileOutline.of(other).packages().stream()
            .anyMatch(each -> home.packages().methodOrder(owner).contains(each))
        || hierarchy.descendantsOf(owner).stream()
            .anyMatch(heir -> Vocabulary.holds(other, heir.packageName()));
  }
}
