package dev.perlcustoms.lint.rules;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.Arity;
import dev.perlcustoms.semantics.resolve.Receiver;
import dev.perlcustoms.semantics.resolve.Resolution;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.ArgumentCount;
import dev.perlcustoms.usage.Guard;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.WordRole;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

final class WrongArgumentCount extends Rule {
  WrongArgumentCount() {
    super(
        "wrong-argument-count",
        Severity.WARNING,
        """
        A sub with a signature or a prototype is given too many or too few arguments.

        Perl dies with "Too many arguments" or "Too few arguments".

        ```perl
        sub total ($price, $count) { ... }
        total($price);
        ```

        It is reported only where the number is certain, so not for an array or a call that may give
        any number of values. A call in an `eval`, or in a block that is handed to a sub, may be meant
        to fail, and a method that a subclass overrides may take other arguments there.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (Usage call : file.usages().all()) {
      if (call.site().arguments().written() >= 0
          && call.site().guard() != Guard.TRAP
          && !call.builtin()) {
        file.resolver()
            .find(call)
            .flatMap(Resolution::target)
            .flatMap(target -> describe(file, call, target))
            .ifPresent(report);
      }
    }
  }

  private Optional<Finding> describe(CheckedFile file, Usage call, Definition target) {
    Subroutine sub = target.syntax();
    if (sub == null || (sub.signature() == null && sub.prototype() == null)) {
      return Optional.empty();
    }
    ArgumentCount given = call.site().arguments();
    boolean method = file.resolver().isMethod(call);
    boolean byPrototype = !method && sub.prototype() != null;
    Arity arity =
        byPrototype
            ? Arity.ofPrototype(sub.prototype())
            : method && !sub.method()
                ? Arity.ofSignature(sub).afterReceiver()
                : Arity.ofSignature(sub);
    int count = byPrototype ? given.written() : given.least();
    boolean exact = byPrototype || given.isExact();
    if ((count <= arity.most() && (count >= arity.least() || !exact))
        || (sub.method() && !method)
        || !isBinding(file, call, target, byPrototype)) {
      return Optional.empty();
    }
    String message =
        "\"%s\" takes %s, but is given %s%s."
            .formatted(
                call.name(),
                arity.equals(new Arity(1, 1)) ? "1 argument" : arity + " arguments",
                exact ? "" : "at least ",
                count);
    return Optional.of(
        finding(file.source().span(call.nameStart(), call.end()), message)
            .about(call.name())
            .seeAlso(target.span(), "it is defined here"));
  }

  /** Whether perl will hold this call against this definition. */
  private static boolean isBinding(
      CheckedFile file, Usage call, Definition target, boolean byPrototype) {
    Span defined = target.span();
    if (defined == null
        || isWrapped(call.name(), file.source())
        || isWrapped(call.name(), file.project().restOn(defined.file()))
        || isFilteredBySpiffy(defined.file())) {
      return false;
    } else if (byPrototype) {
      // A prototype counts only for the calls that are compiled after it.
      return file.holds(defined)
          ? requireNonNull(requireNonNull(target.syntax()).body()).end() < call.start()
          : file.analysis().statements().stream()
              .anyMatch(
                  use ->
                      use.syntax().end() < call.start()
                          && (use.module().equals(target.packageName())
                              || use.imports().stream()
                                  .anyMatch(each -> each.symbol().name().equals(call.name()))));
    } else if (!file.resolver().isMethod(call)) {
      return true;
    }
    Receiver receiver = file.resolver().receiverOf(call).orElseThrow();
    return receiver.sure()
        && (receiver.origin() == Receiver.Origin.NAMED
            || file.project().hierarchy().descendantsOf(receiver.className()).stream()
                .flatMap(heir -> file.project().read(heir.file()).stream())
                .noneMatch(
                    heir ->
                        !heir.path().equals(defined.file().path())
                            && WordRole.mayDefine(call.name(), heir)));
  }

  /** Its source filter takes away the empty parentheses that mark a sub as no method. */
  private static boolean isFilteredBySpiffy(SourceFile source) {
    return source.tree().uses().stream()
        .anyMatch(use -> source.span(use.start(), use.end()).text().contains(" -Base"));
  }

  /**
   * A glob assignment may put a sub with other parameters in its place, and so may a statement that
   * is given its name, as in {@code around name => ...} or {@code signature_for name => ...}.
   */
  private static boolean isWrapped(String name, SourceFile source) {
    return Pattern.compile(
            ("(?m)(\\b(around|signature_for)\\b[^;{]*\\b|\\*[\\w:]*)%1$s\\b"
                    + "|^(?!before|after)\\w+[ ('\"]+%1$s['\"]?\\s*=>")
                .formatted(Pattern.quote(name)))
        .matcher(source.text())
        .find();
  }
}
