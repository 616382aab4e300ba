package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows when a required file is not found. Where perl certainly dies of it, we say so and go
 * on, since the rest is best judged as it will be once the module is installed.
 */
final class MissingModule {
  private final Interpreter perl;
  private final Loader loader;
  private final UnreadFiles unread;
  private final String key;
  private final String module;
  private final Value at;

  MissingModule(Interpreter perl, Loader loader, UnreadFiles unread, String key, Value at) {
    this.unread = unread;
    this.loader = loader;
    this.perl = perl;
    this.key = key;
    this.module = ModuleName.describe(key);
    this.at = at;
  }

  /** Dies, or else leaves the module's package unknown, to its model, or to the catalogue. */
  void account(Lookup found, boolean modelled, boolean assumed) {
    boolean core = loader.isCoreModule(module);
    String doubt = whyItMayBeThere(found, core, modelled);
    if (doubt == null) {
      doubt = module + (modelled || assumed ? " is not installed" : " was not found");
      if (modelled && !perl.branches.inEval()) {
        warn("Its usual behaviour is assumed.");
      } else if (!assumed && (perl.branches.inEval() || !perl.branches.isCertain())) {
        throw death();
      } else {
        reportAndGoOn(doubt, assumed);
      }
    }
    if (!core) {
      perl.branches.mayDie(doubt);
      loader.mayLoadMore(doubt);
    }
    if (modelled || assumed) {
      return;
    } else if (key.endsWith(".pm")) {
      perl.unknownCode.absent(module, doubt);
    } else {
      unread.mayRunAnything(doubt);
    }
  }

  /** Why perl may load it though we cannot; null if it does not. */
  private @Nullable String whyItMayBeThere(Lookup found, boolean core, boolean modelled) {
    SearchPath path = loader.searchPath();
    if (found.unreadable() != null) {
      return key + " cannot be read: " + found.unreadable();
    } else if (path.whyOpen() != null) {
      return module + " may be on a part of @INC that we cannot know, as " + path.whyOpen();
    } else if (unread.whyRequireMayPass() != null) {
      return module + " may count as loaded, as " + unread.whyRequireMayPass();
    } else if (core && (modelled || !perl.platform().seesCoreModules())) {
      return module + " comes with perl, whose library is not on the search path";
    } else if (core && perl.platform().isInstalledTooOld()) {
      warn("It comes with a newer perl.");
      return module + " comes with a newer perl than the one that was asked";
    } else if (!perl.platform().seesAllModules()) {
      warn("Perl could not be asked for its @INC, so it may be installed elsewhere.");
      return module + " was not found, and perl could not be asked where its modules are";
    }
    return null;
  }

  private RuntimeException death() {
    return perl.refuse(
        "Can't locate %s in @INC (you may need to install the %s module) (@INC contains: ...) at %s line 1.\n"
            .formatted(key, module, perl.callSite().file()),
        key.endsWith(".pm") ? List.of(problem()) : List.of());
  }

  private void reportAndGoOn(String reason, boolean assumed) {
    if (!perl.isRunningScript()) {
      perl.findings().failed(reason);
    }
    if (!key.endsWith(".pm")) {
      return;
    } else if (assumed && perl.imports().isActive()) {
      perl.imports().problems.add(problem());
    } else if (perl.imports().isActive()) {
      perl.imports().refuse(problem(), reason);
    } else if (perl.isCompiling()) {
      perl.findings().add(problem());
    }
  }

  private Problem problem() {
    Problem problem =
        perl.imports().error(Problem.Kind.MODULE_NOT_FOUND, at, module, message(), List.of());
    String doubt = unread.whyPathMayDiffer();
    return doubt == null
        ? problem
        : problem.atMost(Severity.WARNING).adding("Perl may find it, because " + doubt + ".");
  }

  private void warn(String caveat) {
    if (perl.imports().isWritten(at) && !perl.branches.inEval()) {
      perl.imports()
          .warn(Problem.Kind.MODULE_NOT_FOUND, at, module, message() + " " + caveat, List.of());
    }
  }

  /** One line: the command line and the editor add their own advice on the search path. */
  private String message() {
    Catalogued entry = loader.catalogued(module);
    return "Cannot find "
        + module
        + "."
        + (entry == null ? "" : " Install it " + entry.assumption().source() + ".");
  }
}
