package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** What follows when a required file is not found: perl dies, unless we cannot be sure of that. */
final class MissingModule {
  private static final int MOST_FOLDERS_NAMED = 12;

  private final Interpreter perl;
  private final Loader loader;
  private final String key;
  private final String module;
  private final Value at;

  MissingModule(Interpreter perl, Loader loader, String key, Value at) {
    this.loader = loader;
    this.perl = perl;
    this.key = key;
    this.module = ModuleName.describe(key);
    this.at = at;
  }

  /** Dies, or else leaves the module's package unknown, to its model, or to the catalogue. */
  void account(Lookup found, boolean modelled, boolean assumed) {
    SearchPath path = loader.searchPath();
    Platform platform = perl.platform();
    boolean core = loader.isCoreModule(module);
    String doubt;
    if (found.unreadable() != null) {
      doubt = key + " cannot be read: " + found.unreadable();
    } else if (path.whyOpen() != null) {
      doubt = module + " may be on a part of @INC that we cannot know, as " + path.whyOpen();
    } else if (loader.whyRequireMayPass() != null) {
      doubt = module + " may count as loaded, as " + loader.whyRequireMayPass();
    } else if (core && (modelled || !platform.seesCoreModules())) {
      doubt = module + " comes with perl, whose library is not on the search path";
    } else if (!platform.seesAllModules()) {
      doubt = module + " was not found, and perl could not be asked where its modules are";
      warn(" Perl could not be asked for its @INC, so it may be installed elsewhere.", path);
    } else if (modelled && !perl.branches.inEval()) {
      doubt = module + " is not installed";
      warn(" Its usual behaviour is assumed.", path);
    } else if (assumed) {
      doubt = module + " is not installed";
      reportAndGoOn(path);
    } else {
      throw perl.refuse(
          "Can't locate "
              + key
              + " in @INC (you may need to install the "
              + module
              + " module) (@INC contains: ...) at "
              + perl.callSite().file()
              + " line 1.\n",
          key.endsWith(".pm")
              ? List.of(
                  perl.imports()
                      .error(Problem.Kind.MODULE_NOT_FOUND, at, module, message(path), List.of()))
              : List.of());
    }
    if (!core) {
      perl.branches.mayDie(doubt);
      loader.mayLoadMore(doubt);
    }
    if (assumed) {
      return;
    }
    if (!modelled && key.endsWith(".pm")) {
      perl.symbols().blame(doubt, Opening.Kind.ABSENT_MODULE, module);
      perl.symbols().abandon(module, doubt);
      perl.symbols().glob(module, "VERSION").scalar(perl.heap).spoil(perl.heap, doubt);
    } else if (!modelled) {
      perl.symbols().open("main", doubt);
    }
  }

  /** Perl dies here, but the rest is best judged as it will be once the module is installed. */
  private void reportAndGoOn(SearchPath path) {
    Problem problem =
        perl.imports().error(Problem.Kind.MODULE_NOT_FOUND, at, module, message(path), List.of());
    perl.findings.failed(module + " is not installed");
    if (perl.imports().isActive()) {
      perl.imports().problems.add(problem);
    } else if (perl.isCompiling()) {
      perl.findings.add(problem);
    }
  }

  private void warn(String addition, SearchPath path) {
    if (perl.imports().isWritten(at) && !perl.branches.inEval()) {
      perl.imports()
          .warn(Problem.Kind.MODULE_NOT_FOUND, at, module, message(path) + addition, List.of());
    }
  }

  private String message(SearchPath path) {
    List<Path> folders = path.folders();
    String named =
        folders.stream()
            .limit(MOST_FOLDERS_NAMED)
            .map(folder -> shorten(folder, path.root()))
            .collect(Collectors.joining(", "));
    String more =
        folders.size() > MOST_FOLDERS_NAMED
            ? " and " + (folders.size() - MOST_FOLDERS_NAMED) + " more"
            : "";
    Catalogued entry = loader.catalogued(module);
    return "Cannot find "
        + module
        + ". Install it"
        + (entry == null ? "" : " " + entry.assumption().source())
        + ", or add its folder with -I or `use lib`. "
        + (folders.isEmpty()
            ? "The search path is empty."
            : "Looked for " + key + " in " + named + more + ".");
  }

  private static String shorten(Path folder, Path root) {
    return folder.startsWith(root) && !folder.equals(root) && root.getParent() != null
        ? root.relativize(folder).toString()
        : folder.toString();
  }
}
