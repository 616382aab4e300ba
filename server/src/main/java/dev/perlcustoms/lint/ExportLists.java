package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.facts.WordList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The package variables through which Exporter and its kin learn what a package offers. */
public record ExportLists(SymbolTable symbols, String packageName) {
  public static final ImmutableList<String> ARRAYS = ImmutableList.of("EXPORT", "EXPORT_OK");
  public static final String TAGS = "EXPORT_TAGS";

  /** Those of each package that a file declares. */
  public static List<ExportLists> of(CheckedFile file) {
    return file.analysis().packages().stream()
        .distinct()
        .map(name -> new ExportLists(file.symbols(), name))
        .toList();
  }

  /** The names in {@code @EXPORT} and {@code @EXPORT_OK}. */
  public List<Word> names() {
    return ARRAYS.stream()
        .flatMap(name -> symbols.array(packageName, name).words().stream())
        .toList();
  }

  /** Whether a name is exported, or listed as if it were. */
  public boolean mention(String name) {
    Stream<Word> inTags = tags().values().stream().flatMap(tag -> tag.words().stream());
    return module().export(name).isPresent()
        || Stream.concat(names().stream(), inTags)
            .anyMatch(
                word ->
                    Sigils.withoutAmpersand(word.text()).equals(name)
                        || word.text().equals("*" + Sigils.strip(name)));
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
            || Sigils.of(name) != '&'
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
