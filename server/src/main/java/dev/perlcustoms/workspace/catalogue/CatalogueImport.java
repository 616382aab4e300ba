package dev.perlcustoms.workspace.catalogue;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.classic.ClassicExporter;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry.Trait;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@code import} of a catalogued module. It follows names, tags and {@code -as}, and leaves all
 * else unknown. It never dies, since the release that the user installs may take more.
 */
final class CatalogueImport implements Framework {
  private final CatalogueEntry entry;
  private final String reason;
  private final ImmutableSet<String> offered;

  CatalogueImport(CatalogueEntry entry, String reason) {
    this.entry = entry;
    this.reason = reason;
    this.offered = ImmutableSet.copyOf(Iterables.concat(entry.defaults(), entry.optional()));
  }

  @Override
  public String name() {
    return requireNonNullElse(entry.exporter(), ModuleInterface.CUSTOM);
  }

  @Override
  public void describe(Perl perl, String packageName, Offer offer) {
    Set<String> defaults = Set.copyOf(entry.defaults());
    offered.forEach(
        name -> offer.export(Values.str(name), defaults.contains(name), reference(perl, name)));
    entry.tags().forEach((tag, members) -> offer.tag(tag, null, Values.strings(members)));
    entry.words().forEach(offer::word);
    offer.doubt(entry.is(Trait.MORE_EXPORTS) ? reason : null);
  }

  void run(Perl perl, List<Value> arguments) {
    String from = perl.packageNamed(Values.at(arguments, 0));
    String into = perl.packageNamed(perl.caller(isExporter() ? ClassicExporter.level(perl) : 0));
    List<Value> list = Values.from(arguments, 1);
    perl.imports().assume(entry.assumption());
    perl.symbols().blame(reason, Opening.Kind.ABSENT_MODULE, entry.module());
    if (!from.equals(entry.module())) {
      runForSubclass(perl, from, into, list);
      return;
    }
    perl.imports().servedBy(this, from);
    boolean followed = list.isEmpty() ? importDefaults(perl, into) : importList(perl, into, list);
    if (entry.is(Trait.SETS_UP_CLIENT)) {
      perl.symbols().abandon(into, reason);
    } else if (!followed && entry.is(Trait.OWN_IMPORT)) {
      // A hand-written import may take a list for anything: parents, accessors, exports to set up.
      perl.importUnseen(into, from, list, reason);
    } else if (!followed) {
      perl.symbols().open(into, reason);
    }
  }

  /** Which names {@code no Module} takes away is not catalogued. */
  void undo(Perl perl) {
    perl.imports().assume(entry.assumption());
    if (!offered.isEmpty()) {
      perl.imports().doubt(reason);
    }
  }

  private boolean isExporter() {
    return ClassicExporter.INSTANCE.name().equals(entry.exporter()) && !entry.is(Trait.OWN_IMPORT);
  }

  private void runForSubclass(Perl perl, String from, String into, List<Value> list) {
    boolean idle =
        ModuleInterface.CUSTOM.equals(entry.exporter())
            && entry.defaults().isEmpty()
            && !entry.is(Trait.MORE_BY_DEFAULT)
            && perl.symbols().items(from, "EXPORT").isEmpty();
    if (isExporter()) {
      ClassicExporter.export(perl, from, into, list);
    } else if (!idle || !list.isEmpty()) {
      perl.importUnseen(into, from, list, reason);
    }
  }

  private boolean importDefaults(Perl perl, String into) {
    entry.defaults().forEach(name -> install(perl, into, name, Values.UNDEF));
    for (String parent : entry.clientParents()) {
      perl.modules().loadIfPossible(parent);
      new ModelPackage(perl, into, true).list("ISA", parent);
    }
    return !entry.is(Trait.MORE_BY_DEFAULT);
  }

  /** Returns whether all that the list does is known. */
  private boolean importList(Perl perl, String into, List<Value> list) {
    // One such item may take away, or rename, any other.
    if (!list.stream()
            .allMatch(
                item ->
                    item instanceof Str word
                        ? !word.text().matches("[!/].*|-(as|prefix|suffix)")
                        : renaming(perl, item) != null)
        || !(list.get(0) instanceof Str)) {
      perl.branches()
          .maybe(
              reason,
              () ->
                  list.stream()
                      .filter(Str.class::isInstance)
                      .forEach(
                          item ->
                              names((Str) item).forEach(name -> install(perl, into, name, item))));
      return false;
    }
    boolean followed = !entry.is(Trait.MORE_WITH_LIST) && entry.clientParents().isEmpty();
    entry.always().forEach(name -> install(perl, into, name, Values.UNDEF));
    for (Data.Item item : Data.optionList(list, Values.UNDEF)) {
      followed &=
          item.name() instanceof Str word
              && importItem(perl, into, word, renaming(perl, item.options()));
    }
    if (!followed && entry.is(Trait.OWN_IMPORT)) {
      // As `use Test::Most tests => 3` does.
      perl.branches()
          .maybe(
              reason,
              () ->
                  entry.defaults().stream()
                      .filter(name -> perl.symbols().code(into, name) instanceof Value.Undef)
                      .forEach(name -> install(perl, into, name, Values.UNDEF)));
    }
    return followed;
  }

  private boolean importItem(Perl perl, String into, Str word, @Nullable Str alias) {
    String name = SymbolName.of(word.text()).text();
    if (offered.contains(name)) {
      if (alias == null) {
        install(perl, into, name, word);
      } else {
        perl.imports()
            .export(into, alias.text(), reference(perl, name), new Origin(name, word, alias));
      }
      return true;
    }
    if (tag(word) != null) {
      names(word).forEach(member -> install(perl, into, member, word));
      return alias == null && !entry.is(Trait.MORE_EXPORTS);
    }
    if (entry.is(Trait.OWN_IMPORT)
        || entry.is(Trait.MORE_EXPORTS)
        // An exporter that offers nothing has its lists filled from elsewhere, as Wx::Event has.
        || (offered.isEmpty() && entry.tags().isEmpty())
        || entry.words().contains(word.text())
        || !name.matches("[:$@%*]?[A-Za-z_]\\w*")) {
      return false;
    }
    Problem unknown =
        name.startsWith(":")
            ? Advice.unknownTag(
                perl, entry.module(), name.substring(1), word, entry.tags().keySet())
            : Advice.unknownExport(
                perl, entry.module(), name, word, offered, entry.tags().keySet());
    perl.imports()
        .warn(unknown.kind(), word, unknown.symbol(), unknown.message(), unknown.suggestions());
    return false;
  }

  /** The new name in {@code {-as => 'name'}}, for an exporter that takes it; otherwise null. */
  private @Nullable Str renaming(Perl perl, Value options) {
    return !isExporter()
            && !entry.is(Trait.OWN_IMPORT)
            && Data.isHash(options)
            && Data.get(perl, options, "-as") instanceof Str alias
            && SymbolName.isIdentifier(alias.text())
        ? alias
        : null;
  }

  private @Nullable List<String> tag(Str word) {
    boolean marked = word.text().startsWith(":") || (word.text().startsWith("-") && !isExporter());
    return marked ? entry.tags().get(word.text().substring(1)) : null;
  }

  /** What a name or tag stands for. */
  private List<String> names(Str word) {
    List<String> members = tag(word);
    return members != null
        ? members
        : offered.contains(word.text()) ? List.of(word.text()) : List.of();
  }

  private void install(Perl perl, String into, String name, Value request) {
    perl.imports()
        .export(
            into,
            SymbolName.of(name).identifier(),
            reference(perl, name),
            new Origin(name, request));
  }

  private Value reference(Perl perl, String name) {
    return ExportVariables.reference(perl, entry.module(), name);
  }
}
