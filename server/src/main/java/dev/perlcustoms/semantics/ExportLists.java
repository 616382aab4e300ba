package dev.perlcustoms.semantics;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.facts.WordList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The package variables through which Exporter and its kin learn what a package offers. */
public record ExportLists(SymbolTable symbols, String packageName) {
  public static final ImmutableList<String> ARRAYS = ImmutableList.of("EXPORT", "EXPORT_OK");
  public static final String TAGS = "EXPORT_TAGS";

  /** Those of each package that a file declares, if it has any or has an {@code import}. */
  public static Iterable<ExportLists> of(SemanticFile file) {
    return FluentIterable.from(ImmutableSet.copyOf(file.analysis().packages()))
        .transform(name -> new ExportLists(file.symbols(), name))
        .filter(lists -> lists.areWorthALook(file));
  }

  private boolean areWorthALook(SemanticFile file) {
    if (names().isEmpty() && tags().isEmpty() && symbols.method(packageName, "import").isEmpty()) {
      return false;
    }
    file.effort().spend();
    return true;
  }

  /** The names in {@code @EXPORT} and {@code @EXPORT_OK}. */
  public List<Word> names() {
    return ARRAYS.stream()
        .flatMap(name -> symbols.array(packageName, name).words().stream())
        .toList();
  }

  /** Tells whether a name is exported, or listed as if it were. */
  public Predicate<String> mentioned() {
    Set<String> all = new HashSet<>();
    module().exports().forEach(export -> all.add(export.name()));
    Stream<Word> inTags = tags().values().stream().flatMap(tag -> tag.words().stream());
    Stream.concat(names().stream(), inTags)
        .forEach(word -> all.add(SymbolName.of(word.text()).text()));
    return name -> all.contains(name) || all.contains("*" + SymbolName.of(name).identifier());
  }

  public ImmutableMap<Word, WordList> tags() {
    return symbols.lists(packageName, TAGS);
  }

  public ModuleInterface module() {
    return symbols.interfaceOf(packageName);
  }

  /** Whether an exporter that needs each name to be listed, and to exist, reads them. */
  public boolean areServed() {
    String exporter = module().exporter();
    return "Exporter".equals(exporter) || isTiny(exporter);
  }

  /** Whether an Exporter::Tiny module makes this name on request, or may do. */
  public boolean generates(String name) {
    Optional<Symbol> generator = symbols.method(packageName, "_generate_" + name);
    return isTiny(module().exporter())
        && (generator.isPresent()
            || SymbolName.of(name).sigil() != '&'
            || overrides("_exporter_expand_sub")
            || overrides("_exporter_fail"));
  }

  private boolean overrides(String hook) {
    return symbols
        .method(packageName, hook)
        .map(Symbol::definition)
        .filter(definition -> !isTiny(definition.packageName()))
        .isPresent();
  }

  /** Whether a word in a list stands for one sub or variable: not for a tag, pattern or glob. */
  public static boolean isName(Word word) {
    return !word.text().isEmpty() && ":-!/*".indexOf(word.text().charAt(0)) < 0;
  }

  private static boolean isTiny(@Nullable String exporter) {
    return "Exporter::Tiny".equals(exporter) || "Exporter::Shiny".equals(exporter);
  }
}
