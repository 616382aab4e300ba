package dev.perlcustoms.semantics;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Signs, in the text of modules, of C code that may make or call subs unseen. */
public final class CompiledCode {
  private static final Pattern LOADING = Pattern.compile("\\buse\\s+Inline\\b|FFI::Platypus->");
  private static final ImmutableList<String> KEYWORD_MAKERS =
      ImmutableList.of("Keyword::Simple", "Keyword::Declare", "Parse::Keyword", "Devel::Declare");

  private static final FileMemo<Boolean> LOADERS = new FileMemo<>(CompiledCode::namesALoader);

  private CompiledCode() {}

  public static boolean isLoadedBy(SourceFile file) {
    return LOADERS.of(file);
  }

  private static boolean namesALoader(SourceFile file) {

    return Stream.of("XSLoader::load", "DynaLoader").anyMatch(name -> Vocabulary.holds(file, name))
        || (Stream.of("Inline", "FFI::Platypus").anyMatch(name -> Vocabulary.holds(file, name))
            && LOADING.matcher(file.text()).find());
  }

  /** Whether a word may be syntax that a used module adds, as {@code await} is. */
  public static boolean mayBeKeyword(SemanticFile file, String word) {
    return file.useStatements().stream()
        .map(ImportStatement::moduleFile)
        .filter(Objects::nonNull)
        .distinct()
        .flatMap(path -> file.project().read(path).stream())
        .filter(module -> Vocabulary.holds(module, word))
        .anyMatch(
            module ->
                (isLoadedBy(module) && module.text().contains("$^H{"))
                    || KEYWORD_MAKERS.stream().anyMatch(maker -> Vocabulary.holds(module, maker)));
  }
}
