package dev.perlcustoms.ide.completion;

import dev.perlcustoms.edit.ImportEdits;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.ide.navigation.Outline;
import dev.perlcustoms.semantics.ExportIndex;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Surroundings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Names for code: those that are imported, and those that could be. */
final class CodeCompletions {
  private static final int MOST_NEW_IMPORTS = 50;

  private final Codebase codebase;
  private final FileAnalysis analysis;
  private final Span word;
  private final String packageName;

  /** The sigil before the word; empty for a sub. */
  private final String sigil;

  /** What stands between the sigil and the cursor. */
  private final String typed;

  CodeCompletions(Codebase codebase, FileAnalysis analysis, Span word, int offset) {
    this.codebase = codebase;
    this.analysis = analysis;
    this.word = word;
    this.packageName = Surroundings.packageAt(analysis.file(), offset);
    this.sigil = SymbolName.of(word.text()).prefix();
    this.typed = SymbolName.of(word.file().span(word.start(), offset).text()).identifier();
  }

  Choices find(Supplier<KnownExports> catalog) {
    int separator = typed.lastIndexOf("::");
    if (separator >= 0) {
      return qualified(typed.substring(0, separator), separator + 2);
    }
    List<Completion> items = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (ImportScope.Arrival arrival :
        new ImportScope(analysis).imports(packageName, word.start())) {
      String name = arrival.name();
      taken.add(name);
      if (fitsSigil(name)) {
        String module = arrival.statement().module();
        Completion.Subject subject = new Completion.Subject(packageName, name);
        items.add(new Completion(name, Outline.kindOf(name), module, spell(name), null, subject));
      }
    }
    if (!typed.isEmpty()) {
      ImportEdits edits = new ImportEdits(analysis);
      catalog
          .get()
          .offers(codebase, analysis, name -> isWanted(name) && !taken.contains(name))
          .filter(offer -> analysis.symbols().symbol(packageName, offer.export().name()).isEmpty())
          .limit(MOST_NEW_IMPORTS * 4)
          .sorted(
              Comparator.comparing(
                  offer -> !SymbolName.of(offer.export().name()).identifier().startsWith(typed)))
          .limit(MOST_NEW_IMPORTS)
          .forEach(offer -> items.add(withImport(edits, offer)));
    }
    return new Choices(word, items, /* partial= */ true);
  }

  private Completion withImport(ImportEdits edits, ExportIndex.Offer offer) {
    String module = offer.module().module();
    String name = offer.export().name();
    return Completion.ofName(module, name, "import from " + module, spell(name))
        .importedBy(edits.add(module, name, word.start()));
  }

  /** After {@code Shop::}, the subs of that package. */
  private Choices qualified(String owner, int qualifierLength) {
    Span last = word.file().span(word.start() + sigil.length() + qualifierLength, word.end());
    FileAnalysis home =
        analysis.symbols().declaration(owner).isPresent()
            ? analysis
            : codebase.locate(analysis, owner).flatMap(codebase::readAnalysis).orElse(analysis);
    List<Completion> items =
        home.symbols().subs(owner).stream()
            .filter(sub -> sigil.isEmpty() && SymbolName.isIdentifier(sub.name()))
            .filter(sub -> sub.definition() == null || sub.definition().packageName().equals(owner))
            .map(Symbol::name)
            .map(name -> Completion.ofName(owner, name, owner, name))
            .toList();
    return new Choices(last, items, /* partial= */ false);
  }

  private boolean isWanted(String name) {
    return fitsSigil(name)
        && name.regionMatches(
            /* ignoreCase= */ true,
            SymbolName.of(name).prefix().length(),
            typed,
            0,
            typed.length());
  }

  /** An element is written with {@code $} and a slice with {@code @}, whatever they are of. */
  private boolean fitsSigil(String name) {
    String own = SymbolName.of(name).prefix();
    return own.equals(sigil)
        || own.equals("*")
        || (sigil.equals("$") && !own.isEmpty())
        || (sigil.equals("@") && own.equals("%"));
  }

  private String spell(String name) {
    return sigil + SymbolName.of(name).identifier();
  }
}
