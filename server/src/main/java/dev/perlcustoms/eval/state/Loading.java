package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.spi.Conventions;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModuleLoading;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What evaluated code needs of the loader, which in turn runs it. */
public interface Loading extends ModuleLoading {
  Platform platform();

  @Nullable Model model(String module);

  Conventions conventions();

  /** Whether a module comes with perl. */
  boolean isCoreModule(String module);

  /** Does {@code require Module}. */
  void requireModule(Value module);

  /** Says that files may have been loaded that we did not read. */
  void mayLoadMore(String reason);

  /** Does {@code do "path"}. */
  List<Value> doFile(Value name, Want want);

  /** Compiles and runs the text of a string eval; {@code place} is where the eval stands. */
  List<Value> evaluateText(Value code, Span place, Want want);

  /** Says that the result rests on a sub's body. */
  void noteRead(Closure closure);

  /** The file that is being loaded; null for a model without its source. */
  @Nullable SourceFile currentFile();

  /** The keys in {@code %INC} of the files that are being loaded, outermost first. */
  List<String> loading();

  /** The file from which a module was loaded. */
  @Nullable Path fileOf(String module);

  /** Whether a module that is not on the search path is nowhere that perl would look. */
  boolean seesAll();

  /** Whether a hash is {@code %INC} as a module sees it, which lacks what its clients loaded. */
  boolean mayLack(HashVar hash);

  /** What a module is taken for, if it was loaded from the catalogue. */
  @Nullable Assumption assumption(String module);
}
