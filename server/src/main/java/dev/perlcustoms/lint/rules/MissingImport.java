package dev.perlcustoms.lint.rules;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportIndex;
import dev.perlcustoms.semantics.Supply;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.usage.Usage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

final class MissingImport extends Rule {
  private static final Pattern FROM_5_39 = Pattern.compile("v?5\\.0?(39|[4-9]\\d)[\\d._]*");
  private static final ImmutableSet<String> BUILTIN_BUNDLE =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "true false weaken unweaken is_weak blessed refaddr reftype ceil floor is_tainted"
                      + " stringify trim created_as_string created_as_number indexed"));

  /** Keywords only with a feature on, which the parser sometimes has to take for calls. */
  private static final ImmutableSet<String> FEATURE_KEYWORDS = ImmutableSet.of("state", "default");

  MissingImport() {
    super(
        "missing-import",
        Severity.WARNING,
        """
        A sub is called that nothing defines or imports.

        Perl dies with "Undefined subroutine" when the call is reached, which may be only on the
        day that an error has to be reported.

        ```perl
        use Carp qw(carp);
        croak("no price") unless $price;    # use Carp qw(carp croak);
        ```

        It is reported only where every source of names in the package is known: not with XS
        in it or in a module above it, `AUTOLOAD`, an `import` that we cannot follow, or code that
        makes subs at run time.

        The fix adds the name to a `use` line, or adds a line. It is safe if just one of the
        modules that the file already uses offers the name, and its line can take it.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    Map<String, Boolean> known = new HashMap<>();
    Map<List<String>, List<Usage>> callsByName = new LinkedHashMap<>();
    for (Usage usage : file.usages().all()) {
      if (!usage.isQualified()
          && (usage.needsSub() || mayMeanSub(file, usage))
          && known.computeIfAbsent(usage.owner(), owner -> new Supply(file, owner).isKnown())) {
        callsByName
            .computeIfAbsent(List.of(usage.owner(), usage.name()), key -> new ArrayList<>())
            .add(usage);
      }
    }
    callsByName.values().forEach(calls -> check(file, calls, report));
  }

  private void check(CheckedFile file, List<Usage> calls, Consumer<Finding> report) {
    String name = calls.get(0).name();
    String owner = calls.get(0).owner();
    if (file.symbols().symbol(owner, name).isPresent()
        || FEATURE_KEYWORDS.contains(name)
        || isMentionedOtherwise(file, name)
        || new Supply(file, owner).mayHave(name)
        || comesWithVersion(file, name)) {
      return;
    }
    IndirectSyntax indirect = new IndirectSyntax(file);
    List<Usage> unserved =
        calls.stream()
            .filter(call -> !isImportedLexically(file, call) && !indirect.joinsWords(call))
            .toList();
    if (unserved.isEmpty()) {
      return;
    }
    List<ExportIndex.Offer> offers =
        new ExportIndex(file.project()).offering(name, file.analysis());
    for (Usage call : unserved) {
      boolean perhapsMethod = indirect.precedesObject(call);
      if (offers.isEmpty() && call.needsSub() && !perhapsMethod) {
        report.accept(unknown(file, call));
      } else if (!offers.isEmpty()
          && !(perhapsMethod && offers.stream().anyMatch(MissingImport::isOfAClass))) {
        report.accept(offered(file, call, unserved.get(0), offers));
      }
    }
  }

  private static boolean isOfAClass(ExportIndex.Offer offer) {
    Span declaration = offer.module().declaration();
    return declaration != null && declaration.file().text().contains("sub new");
  }

  /**
   * A bare word may be a class or a handle, so it counts only if some module has such a sub.
   * Without strict it is a string, as in {@code kill SIGHUP, $child}.
   */
  private static boolean mayMeanSub(CheckedFile file, Usage usage) {
    return !usage.builtin()
        && (usage.kind() == Usage.Kind.REFERENCE
            || (usage.kind() == Usage.Kind.BARE_WORD && file.usages().hasStrict()));
  }

  /** Whether it is a handle or a class, is tested for, or has a finding on its {@code use} line. */
  private static boolean isMentionedOtherwise(CheckedFile file, String name) {
    return file.usages().named(name).stream()
            .anyMatch(
                usage -> usage.kind() == Usage.Kind.HANDLE || usage.kind() == Usage.Kind.CLASS)
        || file.dynamics().stream()
            .anyMatch(dynamic -> dynamic.kind() == Dynamic.Kind.CAN && dynamic.text().hasWord(name))
        || file.problems().anyMatch(problem -> name.equals(problem.symbol()));
  }

  /** {@code use v5.40} imports the stable functions of {@code builtin}. */
  private static boolean comesWithVersion(CheckedFile file, String name) {
    return BUILTIN_BUNDLE.contains(name)
        && Nodes.below(file.source().tree().root())
            .anyMatch(
                node ->
                    node instanceof Stmt.UseVersion use
                        && FROM_5_39.matcher(use.version().text()).matches());
  }

  private static boolean isImportedLexically(CheckedFile file, Usage call) {
    return file.useStatements().stream()
        .anyMatch(
            statement ->
                statement.imports().stream()
                    .filter(
                        imported ->
                            imported.isLexical() && imported.symbol().name().equals(call.name()))
                    .anyMatch(
                        imported -> file.usagesOf(statement, imported).anyMatch(call::equals)));
  }

  private Finding unknown(CheckedFile file, Usage call) {
    List<String> near =
        Spelling.nearest(
            call.name(), Lists.transform(file.symbols().subs(call.owner()), Symbol::name));
    Span span = file.span(call);
    String advice = near.isEmpty() ? "" : " Did you mean %s?".formatted(near.get(0));
    return missing(span, call, advice)
        .withFixes(Lists.transform(near, name -> Fix.guess(span, name)));
  }

  /** Every call gets the fix of the first, which serves them all. */
  private Finding offered(
      CheckedFile file, Usage call, Usage first, List<ExportIndex.Offer> offers) {
    List<String> modules = offers.stream().map(offer -> offer.module().module()).toList();
    List<ImportStatement> inUse =
        file.useStatements().stream().filter(use -> modules.contains(use.module())).toList();
    List<Fix> fixes = new ArrayList<>();
    for (String module : modules) {
      Edit edit = file.importEdits().add(module, call.name(), first.start());
      boolean safe =
          first.needsSub()
              && inUse.size() == 1
              && edit.start() < inUse.get(0).syntax().end()
              && inUse.get(0).syntax().start() < edit.start();
      fixes.add(
          new Fix("Import \"%s\" from %s".formatted(call.name(), module), safe, List.of(edit)));
    }
    return missing(file.span(call), call, " %s exports it.".formatted(modules.get(0)))
        .withFixes(fixes);
  }

  private Finding missing(Span span, Usage call, String advice) {
    String message =
        "\"%s\" is neither defined nor imported in %s.%s"
            .formatted(call.name(), call.owner(), advice);
    return finding(span, message).about(call.name());
  }
}
