package dev.perlcustoms.workspace.catalogue;

import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.Models;
import dev.perlcustoms.exporter.classic.ClassicExporter;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry.Trait;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Builds a module's package from its entry, as loading its source would have. */
public final class CatalogueModel implements Model {
  private final CatalogueEntry entry;
  private final @Nullable Model patch;

  private CatalogueModel(CatalogueEntry entry, @Nullable Model patch) {
    this.entry = entry;
    this.patch = patch;
  }

  /**
   * What the evaluator is told of an absent module; null if it is not catalogued.
   *
   * @param asksForNewer whether the project needs a later release than this one
   */
  public static @Nullable Catalogued of(String module, Predicate<Assumption> asksForNewer) {
    CatalogueEntry entry = Catalogue.bundled().find(module).orElse(null);
    if (entry == null) {
      return null;
    }
    Model model = Models.of(module);
    Model patch = model == null || model.needsSource() ? null : model;
    // A model that replaces the source says more than names do, as do those of perl's own modules.
    boolean modelled = patch != null && (!patch.runsSource() || CoreModules.contains(module));
    return new Catalogued(
        entry.assumption(),
        modelled || asksForNewer.test(entry.assumption())
            ? null
            : new CatalogueModel(entry, patch));
  }

  @Override
  public void define(ModelPackage module) {
    Perl perl = module.perl();
    String reason = "it depends on " + entry.assumption().release() + ", which is not installed";
    perl.symbols().blame(reason, Opening.Kind.ABSENT_MODULE, entry.module());
    for (String parent : entry.parents()) {
      perl.modules().loadIfPossible(parent);
      module.list("ISA", parent);
    }
    Sub.Body body = new Catalogued.NameOnly(reason);
    entry
        .subs()
        .forEach(
            (home, name) ->
                module
                    .glob(name)
                    .setSlot(
                        perl.heap(),
                        '&',
                        new Sub(perl.heap(), home, name, null, null, body).ref()));
    // One that shows no sub at all mostly gets them from C, by a loader of its own.
    if (entry.is(Trait.MORE_SUBS) || (entry.subs().isEmpty() && entry.parents().isEmpty())) {
      perl.symbols().open(entry.module(), reason);
    }
    if (entry.is(Trait.MORE_BY_DEFAULT) || (entry.exporter() != null && !inheritsIdleImport())) {
      defineImport(module, reason);
    }
    if (patch != null) {
      patch.define(module);
    }
  }

  /** Such an import is left to the parent, which may be installed or have a model. */
  private boolean inheritsIdleImport() {
    return !ClassicExporter.INSTANCE.name().equals(entry.exporter())
        && !entry.subs().containsValue("import")
        && entry.defaults().isEmpty()
        && entry.optional().isEmpty();
  }

  private void defineImport(ModelPackage module, String reason) {
    Heap heap = module.perl().heap();
    CatalogueImport importer = new CatalogueImport(entry, reason);
    module.procedure("import", importer::run);
    if (entry.subs().containsValue("unimport")) {
      module.procedure("unimport", (perl, arguments) -> importer.undo(perl));
    }
    // Other modules read these lists to build their own, which must not then count as complete.
    module.glob("EXPORT").array(heap).push(heap, Values.strings(entry.defaults()));
    module.glob("EXPORT_OK").array(heap).push(heap, Values.strings(entry.optional()));
    entry
        .tags()
        .forEach(
            (tag, members) ->
                module
                    .glob("EXPORT_TAGS")
                    .hash(heap)
                    .put(heap, tag, new ArrayVar(heap, Values.strings(members)).ref()));
    module.perl().symbols().openExportLists(entry.module(), reason);
    for (String name : Iterables.concat(entry.defaults(), entry.optional())) {
      SymbolName symbol = SymbolName.of(name);
      if (!symbol.isSub() && symbol.sigil() != '*') {
        module.glob(symbol.identifier()).variable(heap, symbol.sigil()).spoil(heap, reason);
      }
    }
  }
}
