package dev.perlcustoms.semantics;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Signs, in the text of modules, of C code that may make or call subs unseen. */
public final class CompiledCode {

  /** The words without which a file loads no C. */
  private static final ImmutableList<String> LOADERS =
      ImmutableList.of("XSLoader", "DynaLoader", "Inline", "Platypus", "Introspection");

  private static final Pattern USE_OF_INLINE = Pattern.compile("use\\s+Inline\\b");
  private static final ImmutableList<String> KEYWORD_MAKERS =
      ImmutableList.of("Keyword::Simple", "Keyword::Declare", "Parse::Keyword", "Devel::Declare");
  private static final FileMemo<Boolean> LOADS_C = new FileMemo<>(CompiledCode::namesALoader);

  private CompiledCode() {}

  public static boolean isLoadedBy(Path module, Project project) {
    return readIfItHasAny(module, LOADERS, project).filter(LOADS_C::of).isPresent();
  }

  private static boolean namesALoader(SourceFile file) {
    return Stream.of("XSLoader::load", "DynaLoader", "Glib::Object::Introspection")
            .anyMatch(name -> Vocabulary.holds(file, name))
        || file.text().contains("FFI::Platypus->")
        || (Vocabulary.holds(file, "Inline") && USE_OF_INLINE.matcher(file.text()).find());
  }

  /** The used modules that may add syntax, as Future::AsyncAwait adds {@code await}. */
  public static List<SourceFile> keywordMakers(SemanticFile file) {
    Project project = file.project();
    return file.useStatements().stream()
        .map(ImportStatement::moduleFile)
        .filter(Objects::nonNull)
        .distinct()
        .flatMap(
            module ->
                readIfItHasAny(module, KEYWORD_MAKERS, project)
                    .or(
                        () ->
                            readIfItHasAny(module, LOADERS, project)
                                .filter(
                                    source -> LOADS_C.of(source) && source.text().contains("$^H{")))
                    .stream())
        .toList();
  }

  private static Optional<SourceFile> readIfItHasAny(
      Path module, List<String> words, Project project) {
    return words.stream().flatMap(word -> project.readIfItHas(module, word).stream()).findFirst();
  }
}
