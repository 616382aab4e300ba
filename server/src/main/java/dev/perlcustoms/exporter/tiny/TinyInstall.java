package dev.perlcustoms.exporter.tiny;

import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.exporter.support.Imported;
import dev.perlcustoms.exporter.support.LexicalInstaller;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The steps that put one symbol in its place, or take it out again. */
final class TinyInstall {
  /** How the releases that call any reference given to {@code -as} begin to do so. */
  private static final Pattern CALLS_ANY_REFERENCE =
      Pattern.compile("ref\\s+\\$value(?:_hash)?->\\{-as}\\s*\\?");

  private final Perl perl;
  private final String from;
  private final String name;
  private final Value options;
  private final Value globals;
  private final Value symbol;
  private final Value request;
  private final Value into;

  /** Each step takes the class, a name, its options, the global options and the reference. */
  TinyInstall(Perl perl, List<Value> arguments) {
    this.perl = perl;
    this.from = perl.packageNamed(Values.at(arguments, 0));
    this.name = Data.text(perl, Values.at(arguments, 1));
    this.options = Values.at(arguments, 2);
    this.globals = Values.at(arguments, 3);
    this.symbol = Values.at(arguments, 4);
    this.request = GlobalOptions.request(globals);
    this.into = Data.get(perl, globals, "into");
  }

  private Value option(String key) {
    return Data.firstDefined(Data.get(perl, options, "-" + key), Data.get(perl, globals, key));
  }

  void install() {
    Value as =
        Data.get(perl, globals, "as") instanceof Ref everyName
            ? everyName
            : Data.get(perl, options, "-as");
    ScalarVar variable = Values.target(as, ScalarVar.class);
    if (variable != null) {
      variable.set(perl.heap(), symbol);
      warnIfReleaseDies();
      return;
    }
    boolean renamed =
        as instanceof Ref
            || Data.hash(perl, options).pair(perl.heap(), "-as") != null
            || !Values.isKnown(as);
    Value given =
        as instanceof Ref
            ? Values.last(perl.call(as, List.of(Values.str(name)), Want.SCALAR))
            : renamed ? as : Values.str(name);
    Value unknown = Values.firstUnknown(List.of(given, option("prefix"), option("suffix")));
    if (unknown != null) {
      perl.symbols()
          .open(into instanceof Str client ? client.text() : "<hash>", Values.reason(unknown));
    } else if (!(given instanceof Undef)) {
      // Exporter::Tiny brings these keys into being as it reads them, and later hooks see that.
      for (String affix : List.of("prefix", "suffix")) {
        Data.hash(perl, globals).put(perl.heap(), affix, Data.get(perl, globals, affix));
      }
      String bare =
          Data.text(perl, option("prefix"))
              + ExportVariables.bare(Data.text(perl, given))
              + Data.text(perl, option("suffix"));
      put(
          bare,
          Values.isKnown(symbol) || Values.defined(symbol) == Truth.YES
              ? symbol
              : perl.unknownSub(Values.reason(symbol)),
          new Origin(name, request, as));
    }
  }

  private void put(String bare, Value target, Origin origin) {
    char sigil = Symbols.sigilOf(target);
    String full = sigil == '&' ? bare : sigil + bare;
    if (into instanceof Ref) {
      Data.hash(perl, into).put(perl.heap(), full, target);
      return;
    }
    String client = perl.packageNamed(into);
    Imported imported = new Imported(perl, from, client);
    if (sigil == '&' && !imported.has(bare)) {
      checkOverwrite(client, bare, target, origin);
    }
    imported.add(full, target);
    Value installer =
        Data.firstDefined(
            Data.get(perl, globals, "installer"), Data.get(perl, globals, "exporter"));
    if (LexicalInstaller.is(installer)) {
      perl.imports().exportLexically(full, target, origin);
    } else if (!(installer instanceof Undef)) {
      perl.call(
          installer,
          List.of(globals, Data.array(perl, List.of(Values.derived(full, request), target))),
          Want.VOID);
    } else if (Data.isTrue(perl, Data.get(perl, globals, "lexical"))) {
      perl.imports().exportLexically(full, target, origin);
      warnIfNoLexicalSubs();
    } else {
      perl.imports().export(client, bare, target, origin);
    }
  }

  private void checkOverwrite(String client, String bare, Value target, Origin origin) {
    Sub present = Values.target(perl.symbols().code(client, bare), Sub.class);
    Sub incoming = Values.target(target, Sub.class);
    String policy = perl.text(option("replace"));
    if (present == null
        || incoming == null
        || policy == null
        || perl.symbols().follow(present).isSame(perl.symbols().follow(incoming))) {
      return;
    }
    Value at = origin.alias() instanceof Str ? origin.alias() : request;
    String what =
        "\""
            + name
            + "\" of "
            + from
            + (present.packageName().equals(client)
                ? " the sub " + client + "::" + bare
                : " the \"" + bare + "\" of " + present.packageName());
    if (Set.of("croak", "fatal", "die").contains(policy)) {
      throw Advice.refuse(
          perl,
          List.of(
              perl.imports()
                  .error(
                      Problem.Kind.OVERWRITE,
                      at,
                      bare,
                      "replace => '"
                          + policy
                          + "' forbids importing "
                          + what.replace(" the ", " over the ")
                          + ". Rename one with -as, or leave it out.",
                      List.of())));
    } else if (Set.of("", "0", "carp", "warn", "nonfatal").contains(policy)) {
      perl.imports()
          .warn(
              Problem.Kind.OVERWRITE,
              at,
              bare,
              what.replace(" the ", " overwrites the ")
                  + ". Rename one with -as, or allow it with -replace => 1.",
              List.of());
    }
  }

  private void warnIfReleaseDies() {
    Span installed = perl.symbols().stash("Exporter::Tiny").traits().declaration();
    if (installed != null
        && CALLS_ANY_REFERENCE.matcher(perl.modules().textOf(installed.file())).find()) {
      HashVar.Pair as = Data.hash(perl, options).pair(perl.heap(), "-as");
      perl.imports()
          .warn(
              Problem.Kind.INVALID_IMPORT_SPEC,
              as == null ? request : as.key(),
              name,
              "The installed Exporter::Tiny "
                  + Values.text(perl.symbols().scalar("Exporter::Tiny", "VERSION"))
                  + " dies on -as with a scalar reference (\"Not a CODE reference\"), though its manual allows it. Use { into => \\%hash } instead.",
              List.of());
    }
  }

  private void warnIfNoLexicalSubs() {
    if (!perl.platform().isAtLeast("5.37.2") && !perl.modules().isInstalled("Lexical::Sub")) {
      perl.imports()
          .warn(
              Problem.Kind.INVALID_IMPORT_SPEC,
              Data.get(perl, globals, "lexical"),
              null,
              "A lexical import needs perl 5.38 or the module Lexical::Sub, and dies on this perl "
                  + perl.platform().version()
                  + ". Install Lexical::Sub.",
              List.of());
    }
  }

  void uninstall() {
    if (into instanceof Ref) {
      return;
    } else if (ExportVariables.sigil(name) != '&') {
      throw perl.die(
          List.of(
              Values.str(
                  "Unimporting non-code symbols not supported yet, and " + name + " is one")));
    }
    new Imported(perl, from, perl.packageNamed(into)).remove(ExportVariables.bare(name));
  }
}
