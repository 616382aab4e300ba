package dev.perlcustoms.lint;

import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.regex.Pattern;

/** Looks for other files of the project that reach a name through the package that imports it. */
final class DemandElsewhere {
  private final CheckedFile file;
  private final String owner;
  private final String name;
  private final String word;

  DemandElsewhere(CheckedFile file, Symbol symbol) {
    this.file = file;
    this.owner = symbol.packageName();
    this.name = symbol.name();
    this.word = Sigils.strip(name);
  }

  Demand find() {
    return file.othersMentioning(word).map(this::in).reduce(Demand.UNUSED, Demand::or);
  }

  private Demand in(SourceFile other) {
    boolean sharesPackage =
        Inclusion.isLikely(file.source(), other) || Inclusion.isLikely(other, file.source());
    boolean knowsOwner =
        owner.equals("main") ? other.text().contains("::" + word) : Vocabulary.holds(other, owner);
    if (!sharesPackage && !knowsOwner) {
      return mayInheritIt(other) ? Demand.PERHAPS : Demand.UNUSED;
    }
    Usages usages = Project.usagesOf(other);
    if (usages.strings().stream().anyMatch(string -> string.value().equals(owner + "::" + word))) {
      return Demand.USED;
    }
    return usages.named(word).stream()
        .filter(usage -> Sigils.agree(name, usage))
        .map(usage -> by(usage, sharesPackage))
        .reduce(Demand.UNUSED, Demand::or);
  }

  private Demand by(Usage usage, boolean sharesPackage) {
    if (usage.kind() == Usage.Kind.METHOD) {
      if (usage.owner().equals(owner)) {
        return Demand.USED;
      }
      return owner.equals("main") ? Demand.UNUSED : Demand.PERHAPS;
    }
    // Each script has a main of its own, unless one loads the other.
    boolean reaches =
        usage.isQualified() || !(owner.equals("main") || usage.owner().equals("main"))
            ? usage.owner().equals(owner)
            : sharesPackage;
    return reaches && usage.readsSymbol() ? Demand.USED : Demand.UNUSED;
  }

  /** A class far down the hierarchy never names this one, but calls what it does not define. */
  private boolean mayInheritIt(SourceFile other) {
    return !owner.equals("main")
        && Sigils.of(name) == '&'
        && other.text().contains("->" + word)
        && Pattern.compile("\\$(self|class)->" + Pattern.quote(word) + "\\b")
            .matcher(other.text())
            .find()
        && !other.text().contains("sub " + word);
  }
}
