package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.SourceFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills a module's package from its source, its model, its stub or the catalogue. */
record ModuleDefiner(Interpreter perl, Compiler compiler, Loader loader) {
  void define(Unit.Request wanted, @Nullable SourceFile file) {
    boolean assumed = wanted.role() == Unit.Role.CATALOGUED;
    String module = ModuleName.describe(wanted.key());
    Catalogued entry = assumed ? loader.catalogued(module) : null;
    Model model =
        entry != null
            ? entry.model()
            : wanted.role() == Unit.Role.MODEL ? loader.model(module) : null;
    if (file != null && (model == null || model.runsSource())) {
      compiler.load(file, startingPackage(wanted, file));
    } else if (file != null) {
      compiler.outline(file);
      if (file.tree().uses().stream()
          .anyMatch(use -> Character.isUpperCase(use.module().text().charAt(0)))) {
        loader.mayLoadMore("we do not follow what " + module + " loads");
      }
    } else if (!module.equals(Model.CORE)) {
      perl.symbols()
          .glob(module, "VERSION")
          .scalar(perl.heap)
          .spoil(perl.heap, module + " is not installed");
    }
    if (model != null) {
      perl.inFile(
          perl.scope().site.file(),
          () -> {
            ModelPackage defined = new ModelPackage(perl, module, file != null || assumed);
            model.define(defined);
            uncoverInherited(module);
            return List.of();
          });
    } else if (wanted.role() == Unit.Role.STUB) {
      completeStub(module);
    } else if (assumed) {
      perl.symbols()
          .abandon(module, "the project needs a newer " + module + " than the catalogue's");
    }
  }

  String startingPackage(Unit.Request wanted, SourceFile file) {
    String loader = perl.frame().isNative() ? "main" : perl.currentPackage();
    return !loader.equals("main")
            && wanted.role() == Unit.Role.SOURCE
            && Compiler.joinsItsLoader(file)
        ? loader
        : "main";
  }

  /** A stub needs only its lists: Exporter serves them, and their subs are taken to exist. */
  private void completeStub(String module) {
    if (perl.inheritance.method(module, "import") instanceof Undef) {
      new ModelPackage(perl, module, true).inherit("Exporter");
    }
    perl.symbols().open(module, module + " is declared by a stub");
    ScalarVar version = perl.symbols().glob(module, "VERSION").scalar(perl.heap);
    if (version.get(perl.heap) instanceof Undef) {
      version.spoil(perl.heap, "the stub of " + module + " gives no version");
    }
  }

  /** Drops the subs known only by name that would hide a parent's model of the same method. */
  private void uncoverInherited(String name) {
    for (Glob glob : perl.symbols().stash(name).globs()) {
      Sub own = Values.target(glob.slot(perl.heap(), '&'), Sub.class);
      if (own != null
          && own.body() instanceof Compiler.Outlined
          && perl.inheritance.inherited(name, glob.name()) instanceof Ref ref
          && ref.target() instanceof Sub inherited
          && inherited.body() instanceof Native) {
        glob.setSlot(perl.heap(), '&', Values.UNDEF);
      }
    }
  }
}
