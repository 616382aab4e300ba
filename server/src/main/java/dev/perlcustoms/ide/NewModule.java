package dev.perlcustoms.ide;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.SourceFile;
import java.util.Optional;

/** The first line that a new module needs. */
public final class NewModule {
  private NewModule() {}

  /**
   * Such as {@code package Shop::Till;}, for a {@code .pm} with no code but the word being typed.
   */
  public static Optional<String> packageLine(FileAnalysis analysis) {
    SourceFile file = analysis.file();
    boolean empty =
        file.tree().tokens().size() == 0
            || (file.tree().tokens().size() == 1
                && "package".startsWith(file.tree().tokens().text(0)));
    return ModuleName.ofFile(file.path(), analysis.searchPath())
        .filter(name -> empty)
        .map(name -> "package " + name + ";");
  }
}
