package dev.perlcustoms.eval.imports;

import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides what to report of a {@code use} in which every path died. */
final class ImportDeath {
  private static final Pattern LOCATION =
      Pattern.compile("(?s) at (?:(?! at ).){1,200} line \\d+.*|\\s+$");
  private static final Pattern ADDRESS = Pattern.compile("\\(0x[0-9a-f]+\\)");

  private final Interpreter perl;
  private final String module;
  private final UseProgress progress;

  ImportDeath(Interpreter perl, String module, UseProgress progress) {
    this.perl = perl;
    this.module = module;
    this.progress = progress;
  }

  void account(Jump death) {
    ImportRecorder recorder = perl.imports();
    progress.failed = true;
    perl.findings().failed("its use of " + module + " fails");
    if (progress.circular) {
      recorder.doubt(module + " is still being loaded");
    } else if (recorder.isRefused()) {
      // Perl stopped earlier, and this death may be for lack of what is absent.
      recorder.doubt(String.valueOf(recorder.reason()));
    } else if (death.problems.isEmpty()) {
      judge(explain(Values.last(death.values)));
    } else {
      recorder.problems.addAll(death.problems.stream().map(this::lowered).toList());
      Problem first = death.problems.get(0);
      if (first.kind() == Problem.Kind.MODULE_NOT_FOUND) {
        recorder.doubt(
            perl.unknownCode.absent(
                String.valueOf(first.symbol()), first.symbol() + " was not found"));
      } else if (first.kind() == Problem.Kind.VERSION_TOO_LOW
          || first.kind() == Problem.Kind.IMPORT_DIES) {
        recorder.doubt("perl refuses the statement");
      }
    }
  }

  /** Code that we could not follow may have added to the lists, though little does. */
  private Problem lowered(Problem problem) {
    boolean unlisted =
        problem.kind() == Problem.Kind.UNKNOWN_EXPORT || problem.kind() == Problem.Kind.UNKNOWN_TAG;
    return unlisted
            && perl.symbols().stash(module).traits().openings().stream()
                .anyMatch(
                    opening ->
                        (opening.kind() == Opening.Kind.ABSENT_MODULE
                                || module.equals(opening.module()))
                            && opening.reach().equals(Opening.Reach.ANY))
        ? problem.atMost(Severity.WARNING)
        : problem;
  }

  /** A plain {@code die} is an error only if we saw all that led to it. */
  private void judge(Problem problem) {
    ImportRecorder recorder = perl.imports();
    String doubt = whyInDoubt(problem.symbol() != null);
    if (doubt == null) {
      recorder.problems.add(problem);
    } else if (problem.symbol() != null
        && !new UnlistedNames(perl, module).isMentioned(problem.symbol())) {
      recorder.problems.add(problem.atMost(Severity.WARNING));
    }
    recorder.doubt(doubt == null ? "perl refuses the statement" : doubt);
  }

  /** Code of which we missed a part may well have set up what an import is looking for. */
  private @Nullable String whyInDoubt(boolean namesAnArgument) {
    ImportRecorder recorder = perl.imports();
    if (progress.inList) {
      return "working out its list may die";
    } else if (recorder.halfSeen != null) {
      return recorder.halfSeen + " is partly written in C";
    } else if (recorder.guess() != null) {
      return recorder.guess();
    }
    // A helper that dies of something other than the list more likely misses the outside world.
    String place = recorder.diedIn;
    boolean elsewhere =
        place != null
            && !namesAnArgument
            && !place.startsWith(module + "::")
            && !perl.inheritance.lineage(module).contains(Values.str(place));
    return elsewhere ? "its import may die in " + place : perl.symbols().stash(module).whyOpen();
  }

  /** An import's own message, on the argument that it mentions. */
  private Problem explain(Value error) {
    String said =
        error instanceof Unknown partly
            ? partly.sketch().replace(Unknown.HOLE, "...")
            : error instanceof Ref ? "an exception object" : String.valueOf(Values.text(error));
    String message =
        ADDRESS
            .matcher(LOCATION.matcher(said).replaceFirst(""))
            .replaceAll("(...)")
            .lines()
            .findFirst()
            .orElse("");
    Value blamed = mentioned(progress.arguments, message);
    return perl.imports()
        .error(
            Problem.Kind.IMPORT_DIES,
            blamed,
            blamed instanceof Str word ? word.text() : null,
            module + " refuses this import: " + message,
            List.of());
  }

  /** The argument, or key of one, that a message quotes; failing that, the first that it names. */
  private Value mentioned(List<Value> arguments, String message) {
    List<Value> words = new ArrayList<>();
    for (Value argument : arguments) {
      HashVar options = Values.target(argument, HashVar.class);
      words.addAll(options == null ? List.of(argument) : options.keys(perl.heap));
    }
    for (String around : List.of("[\"']%s[\"']", "(?<!\\w)%s(?!\\w)")) {
      for (Value each : words) {
        if (each instanceof Str word
            && !word.text().isEmpty()
            && Pattern.compile(around.replace("%s", Pattern.quote(word.text())))
                .matcher(message)
                .find()) {
          return word;
        }
      }
    }
    return Values.UNDEF;
  }
}
