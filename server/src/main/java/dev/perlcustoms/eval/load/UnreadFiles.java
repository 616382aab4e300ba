package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.ModuleName;
import org.jspecify.annotations.Nullable;

/** Accounts for the files that are loaded but that we cannot name or read. */
final class UnreadFiles {
  private final Interpreter perl;
  private final LoadedFiles included;

  /**
   * Why the file's own BEGIN block ran code that we could not read, most likely to set the path.
   */
  private @Nullable String setUp;

  UnreadFiles(Interpreter perl, LoadedFiles included) {
    this.perl = perl;
    this.included = included;
  }

  /** A {@code require} of an unknown name. */
  void requireUnnamed(Value file) {
    String reason = "it loads a file that we cannot name" + perl.where();
    String sketch = file instanceof Unknown partly ? partly.sketch() : "";
    String own = perl.currentPackage();
    perl.branches.mayDie(Values.reason(file));
    included.mayLoadMore(reason);
    if (sketch.startsWith(ModuleName.of(own).folder() + "/")) {
      perl.symbols()
          .openExportLists(own, "it loads a part of itself that we cannot name" + perl.where());
    }
    if (!sketch.endsWith(".pm") && perl.frame().sub() == null) {
      mayRunAnything(reason);
    } else if (isInOwnBeginBlock()) {
      included.pathMayDiffer(reason);
    }
  }

  /** A file that is no module, such as a program's set-up. */
  void mayRunAnything(String reason) {
    included.mayLoadMore(reason);
    perl.symbols().open(perl.currentPackage(), reason);
    if (isInOwnBeginBlock() && setUp == null) {
      setUp = reason;
    }
    if (perl.frame().sub() == null || isInOwnBeginBlock()) {
      included.pathMayDiffer(reason);
    }
  }

  private boolean isInOwnBeginBlock() {
    return perl.isCompiling()
        && !perl.imports().isActive()
        && perl.findings().isAbout(perl.loader.currentFile());
  }

  /** Why code that we could not read may have changed {@code @INC}. */
  @Nullable String whyPathMayDiffer() {
    return included.whyPathMayDiffer();
  }

  /** Why {@code require} may succeed though no file is on the search path. */
  @Nullable String whyRequireMayPass() {
    if (setUp != null) {
      return setUp;
    }
    return perl.symbols().code("CORE::GLOBAL", "require") instanceof Undef
        ? included.whyOpen()
        : "require is overridden";
  }
}
