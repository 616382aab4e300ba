package dev.perlcustoms.lint.rules;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.exporter.library.BuiltinPragma;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportIndex;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.resolve.Resolution;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Nodes;
import dev.perlcustoms.usage.Usage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

final class MissingImport extends Rule {
  private static final Pattern FROM_5_39 = Pattern.compile("v?5\\.0?(39|[4-9]\\d)[\\d._]*");

  /** Keywords only with a feature on, which the parser sometimes has to take for calls. */
  private static final ImmutableSet<String> FEATURE_KEYWORDS = ImmutableSet.of("state", "default");

  /** Perl 4's names for the standard handles, which main still has. */
  private static final ImmutableSet<String> OLD_HANDLES =
      ImmutableSet.of("main::stdin", "main::stdout", "main::stderr");

  private static final ImmutableSet<String> PERLS_VARIABLES =
      ImmutableSet.of("a", "b", "ARGV", "ENV", "INC", "SIG");

  MissingImport() {
    super(
        "missing-import",
        Severity.WARNING,
        """
        A sub is called, or a module's variable is used, that nothing defines or imports.

        Perl dies with "Undefined subroutine" when the call is reached, which may be only on the day
        that an error has to be reported. Some slips do not even die.

        ```perl
        use Carp qw(carp);
        croak("no price") unless $price;    # use Carp qw(carp croak);
        print Dumper $order;                # prints to a handle named Dumper
        try { ring() } catch { refund() };  # runs both blocks
        sleep 0.5;                          # does not wait: use Time::HiRes qw(sleep);
        ```

        Where an absent module, XS, `AUTOLOAD` or a file loaded at run time may supply names, it is
        reported only on evidence: a module that the package uses offers the name, or the name occurs
        nowhere else and is a slip of one that is in scope. The fix adds the name to a `use` line, or
        adds a line. It is safe if every source of names is known, just one of the modules that the
        file already uses offers the name, and its line can take it.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    Map<List<String>, List<Usage>> unknownByName = new LinkedHashMap<>();
    for (Usage usage : file.usages().all()) {
      if (!usage.isQualified()
          && (usage.needsSub() || mayMeanImport(file, usage))
          && file.resolver().find(usage).isEmpty()) {
        unknownByName
            .computeIfAbsent(List.of(usage.owner(), usage.symbol()), key -> new ArrayList<>())
            .add(usage);
      }
    }
    unknownByName.values().forEach(usages -> check(file, usages, report));
  }

  /** These are right as they stand, unless some module has such a name. */
  private static boolean mayMeanImport(CheckedFile file, Usage usage) {
    if (usage.builtin()) {
      return sleepsForAFraction(file, usage);
    }
    return switch (usage.kind()) {
      case REFERENCE -> true;
      // Without strict, a word is a string, as in "kill SIGHUP, $child", and any variable will do.
      case BARE_WORD -> file.usages().hasStrict();
      case VARIABLE ->
          file.usages().hasStrict()
              && usage.owner().equals(usage.packageName())
              && !PERLS_VARIABLES.contains(usage.name());
      case HANDLE -> isOnlyPrintedTo(file, usage);
      default -> false;
    };
  }

  private static boolean sleepsForAFraction(CheckedFile file, Usage call) {
    if (!call.name().equals("sleep")) {
      return false;
    }
    Tokens tokens = file.source().tree().tokens();
    int next = tokens.indexAt(call.start()) + 1;
    int argument = tokens.kind(next) == TokenKind.OPEN_PAREN ? next + 1 : next;
    return tokens.kind(argument) == TokenKind.NUMBER
        && tokens.text(argument).matches("\\d*\\.\\d*[1-9]\\d*")
        && tokens.kind(argument + 1) != TokenKind.INFIX
        && file.symbols().symbol("CORE::GLOBAL", "sleep").isEmpty();
  }

  private static boolean isOnlyPrintedTo(CheckedFile file, Usage handle) {
    Tokens tokens = file.source().tree().tokens();
    return !handle.name().equals(Ascii.toUpperCase(handle.name()))
        && file.usages().named(handle.name()).stream()
            .allMatch(
                usage ->
                    usage.kind() != Usage.Kind.HANDLE
                        || tokens.kind(tokens.indexAt(usage.start())) == TokenKind.INDIRECT_OBJECT);
  }

  private void check(CheckedFile file, List<Usage> usages, Consumer<Finding> report) {
    String name = usages.get(0).symbol();
    IndirectSyntax indirect = new IndirectSyntax(file);
    List<Usage> calls =
        usages.stream()
            .filter(
                call ->
                    call.builtin()
                        || call.sigil() != '&'
                        || call.kind() == Usage.Kind.HANDLE
                        || !indirect.joinsWords(call))
            .toList();
    if (calls.isEmpty()
        || FEATURE_KEYWORDS.contains(name)
        || OLD_HANDLES.contains(calls.get(0).owner() + "::" + name)
        || isMentionedOtherwise(file, calls.get(0))
        || comesWithVersion(file, name)) {
      return;
    }
    Resolution resolution = file.resolver().resolve(calls.get(0));
    boolean needed = calls.stream().anyMatch(Usage::needsSub);
    if (!(needed || resolution instanceof Resolution.Absent)) {
      return;
    }
    file.absence(resolution).ifPresent(absent -> describe(file, calls, absent, report));
  }

  private void describe(
      CheckedFile file, List<Usage> calls, Resolution.Absent absent, Consumer<Finding> report) {
    IndirectSyntax indirect = new IndirectSyntax(file);
    List<ExportIndex.Offer> offers =
        new ExportIndex(file.project()).offering(calls.get(0).symbol(), file.analysis());
    for (Usage call : calls) {
      boolean perhapsMethod = indirect.precedesObject(call);
      if (offers.isEmpty() && call.needsSub() && !perhapsMethod) {
        report.accept(unknown(file, call, absent));
      } else if (!offers.isEmpty()
          && !(perhapsMethod && offers.stream().anyMatch(offer -> isOfAClass(offer, file)))) {
        report.accept(offered(file, call, calls.get(0), offers, absent));
      }
    }
  }

  private static boolean isOfAClass(ExportIndex.Offer offer, CheckedFile file) {
    Span declaration = offer.module().declaration();
    // Methods are named in lower case, unlike Dumper.
    return Character.isLowerCase(offer.export().name().charAt(0))
        && declaration != null
        && file.project().restOn(declaration.file()).text().contains("sub new");
  }

  /** Whether it is a handle or a class, or has a finding on its {@code use} line. */
  private static boolean isMentionedOtherwise(CheckedFile file, Usage call) {
    return (call.sigil() == '&'
            && file.usages().named(call.name()).stream()
                .anyMatch(
                    usage ->
                        (usage.kind() == Usage.Kind.HANDLE && !isOnlyPrintedTo(file, usage))
                            || usage.kind() == Usage.Kind.CLASS))
        || file.problems()
            .anyMatch(
                problem ->
                    call.symbol().equals(problem.symbol())
                        || problem.suggestions().contains(call.symbol()));
  }

  /** {@code use v5.40} imports the stable functions of {@code builtin}. */
  private static boolean comesWithVersion(CheckedFile file, String name) {
    return BuiltinPragma.isBundled(name)
        && Nodes.below(file.source().tree().root())
            .anyMatch(
                node ->
                    node instanceof Stmt.UseVersion use
                        && FROM_5_39.matcher(use.version().text()).matches());
  }

  private Finding unknown(CheckedFile file, Usage call, Resolution.Absent absent) {
    Optional<Symbol> astray = landedElsewhere(file, call);
    if (astray.isPresent()) {
      Span place = requireNonNull(Origins.place(astray.get()));
      String advice =
          " %s defines it in %s, which loaded that file first."
              .formatted(place.file().path().getFileName(), astray.get().packageName());
      return missing(file, call, advice).seeAlso(place, "it is defined here");
    }
    Finding finding = Guesses.add(missing(file, call, ""), absent.near());
    return absent.evidence() == Resolution.Evidence.SLIP
        ? finding
        : Guesses.assuming(finding, assumed(file, call));
  }

  /** A library without a package line is compiled once, in the package that requires it first. */
  private static Optional<Symbol> landedElsewhere(CheckedFile file, Usage call) {
    return Stream.concat(
            Origins.packagesOf(file.analysis()).stream(),
            file.useStatements().stream().map(ImportStatement::module))
        .flatMap(other -> file.symbols().symbol(other, call.name()).stream())
        .filter(
            symbol ->
                Optional.ofNullable(Origins.place(symbol))
                    .filter(
                        place ->
                            !file.holds(place) && FileOutline.of(place.file()).packages().isEmpty())
                    .isPresent())
        .findFirst();
  }

  /** Every call gets the fix of the first, which serves them all. */
  private Finding offered(
      CheckedFile file,
      Usage call,
      Usage first,
      List<ExportIndex.Offer> offers,
      Resolution.Absent absent) {
    List<String> modules = offers.stream().map(offer -> offer.module().module()).toList();
    List<ImportStatement> inUse =
        file.useStatements().stream().filter(use -> modules.contains(use.module())).toList();
    List<Fix> fixes = new ArrayList<>();
    for (String module : modules) {
      Edit edit = file.importEdits().add(module, call.symbol(), first.start());
      boolean safe =
          assumed(file, call).isEmpty()
              && absent.evidence() == Resolution.Evidence.CERTAIN
              && first.needsSub()
              && inUse.size() == 1
              && edit.start() < inUse.get(0).syntax().end()
              && inUse.get(0).syntax().start() < edit.start();
      fixes.add(
          new Fix("Import \"%s\" from %s".formatted(call.symbol(), module), safe, List.of(edit)));
    }
    return Guesses.assuming(
            missing(file, call, " %s exports it.".formatted(modules.get(0))),
            Optional.ofNullable(offers.get(0).module().assumption()).or(() -> assumed(file, call)))
        .withFixes(fixes);
  }

  /**
   * A module from which the package takes more than it lists, and that we know from the catalogue
   * alone.
   */
  private static Optional<Assumption> assumed(CheckedFile file, Usage call) {
    return file.statementsIn(call.owner()).stream()
        .filter(
            statement ->
                statement.syntax().arguments() == null
                    || !statement.imports().stream()
                        .allMatch(
                            each ->
                                each.request() != null
                                    && each.request().text().equals(each.exportedName())))
        .map(ImportStatement::assumption)
        .filter(Objects::nonNull)
        .findFirst();
  }

  private Finding missing(CheckedFile file, Usage call, String advice) {
    String problem =
        call.builtin()
            ? "Perl's own \"%s\" takes whole seconds, and no other is imported."
                .formatted(call.name())
            : "\"%s\" is neither defined nor imported in %s."
                .formatted(call.symbol(), call.owner());
    return finding(file.span(call), problem + advice).about(call.symbol());
  }
}
