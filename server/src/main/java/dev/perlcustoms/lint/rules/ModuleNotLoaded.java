package dev.perlcustoms.lint.rules;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.resolve.LoadStatus;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Guard;
import dev.perlcustoms.usage.Usage;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

final class ModuleNotLoaded extends Rule {
  ModuleNotLoaded() {
    super(
        "module-not-loaded",
        Severity.WARNING,
        """
        A class or a full name is called, or a parent is named, whose module nothing loads.

        Perl dies with "Can't locate object method ... perhaps you forgot to load", or works only for as
        long as some other file happens to load the module.

        ```perl
        my $cart = Shop::Cart->new;    # use Shop::Cart ();
        our @ISA = ('Shop::Base');     # use parent 'Shop::Base';
        Shop::Crat->new;               # there is no such package: Shop::Cart
        ```

        All that the file loads counts, at any remove and at run time too. Where a program that loads
        this file also loads the module, as applications do with their main class, it is a hint. Each
        module is reported once in a file. Adding `use Module ();` is an unsafe fix, since it changes
        the order in which modules load.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    Resolver resolver = file.resolver();
    Set<String> seen = new HashSet<>();
    for (String heir : ImmutableSet.copyOf(file.analysis().packages())) {
      for (Word parent : file.symbols().array(heir, "ISA").words()) {
        if (parent.isLiteral() && file.holds(parent.span()) && seen.add(parent.text())) {
          describe(
                  file,
                  requireNonNull(parent.span()),
                  parent.text(),
                  resolver.loadingOfParent(parent.text()))
              .ifPresent(report);
        }
      }
    }
    for (Usage call : file.usages().all()) {
      Optional<String> called = resolver.packageCalledBy(call);
      if (called.isPresent() && !isGuarded(file, call) && seen.add(called.get())) {
        describe(
                file,
                placeOf(file, call, called.get()),
                called.get(),
                resolver.loadingOf(called.get()))
            .ifPresent(report);
      }
    }
  }

  /** In an {@code eval}, or under a condition in a file that asks {@code %INC} what is loaded. */
  private static boolean isGuarded(CheckedFile file, Usage call) {
    return call.site().guard() == Guard.TRAP
        || (call.site().guard() == Guard.CONDITION
            && file.usages().named("INC").stream().anyMatch(usage -> usage.sigil() == '%'));
  }

  /** The package's name in a call. */
  private static Span placeOf(CheckedFile file, Usage call, String packageName) {
    String text = file.source().text();
    int start =
        switch (call.kind()) {
          case METHOD -> text.lastIndexOf(packageName, call.start());
          default -> text.indexOf(packageName, call.start());
        };
    // It may be written with the old separator, an apostrophe.
    return start < 0 || Math.abs(start - call.start()) > packageName.length() + 200
        ? file.span(call)
        : file.source().span(start, start + packageName.length());
  }

  private Optional<Finding> describe(
      CheckedFile file, Span place, String module, LoadStatus loading) {
    if (loading instanceof LoadStatus.NoSuchPackage absent) {
      return Optional.of(
          Guesses.add(
              finding(place, "There is no package %s.".formatted(module)).about(module),
              absent.near()));
    } else if (loading == LoadStatus.Plain.LOADED) {
      return Optional.empty();
    }
    Finding finding =
        loading == LoadStatus.Plain.NOT_LOADED
            ? finding(place, "Nothing here loads %s.".formatted(module))
            : finding(
                    place, "This file does not load %s, and counts on others to.".formatted(module))
                .withSeverity(Severity.HINT);
    return Optional.of(
        finding
            .about(module)
            .withFixes(
                fileOf(file, module)
                    .map(
                        name ->
                            Fix.unsafe(
                                "Add \"use %s ();\"".formatted(name),
                                List.of(
                                    file.importEdits().addLine(name, List.of(), place.start()))))
                    .stream()
                    .toList()));
  }

  /** The module whose file declares a package: not itself, for a helper class. */
  private static Optional<String> fileOf(CheckedFile file, String packageName) {
    return file.resolver()
        .packages()
        .declaration(packageName)
        .flatMap(span -> ModuleName.ofFile(span.file().path(), file.analysis().searchPath()))
        .map(ModuleName::text);
  }
}
