package dev.perlcustoms.eval.inspect;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.imports.UseExecutor;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.state.UseOutcome;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a package offers, by trying its {@code import} and asking its framework. */
final class InterfaceSurvey {
  private static final String CLIENT = "Customs::Probe";
  private static final int MOST_TRIALS = 150;
  private static final int STEPS_FOR_TRIALS = 300_000;

  /** What one trial of an import came to. */
  private record Trial(ImportRecorder recorder, List<UseOutcome.Binding> bindings, boolean died) {}

  private final Interpreter perl;
  private final UseExecutor uses;
  private final DefinitionFinder definitions;
  private final String module;
  private final Value method;
  private final InterfaceBuilder offer = new InterfaceBuilder();

  InterfaceSurvey(Interpreter perl, DefinitionFinder definitions, String module) {
    this.perl = perl;
    this.uses = new UseExecutor(perl);
    this.definitions = definitions;
    this.module = module;
    this.method = perl.inheritance.method(module, "import");
  }

  ModuleInterface describe() {
    Sub sub = Values.target(method, Sub.class);
    boolean ownImport =
        !(method instanceof Undef)
            && !(sub != null && perl.symbols().follow(sub).body() instanceof Native);
    String exporter = method instanceof Undef ? null : survey(ownImport);
    Span declaration = perl.symbols().stash(module).traits().declaration();
    Value version = perl.symbols().scalar(module, "VERSION");
    return new ModuleInterface(
        module,
        declaration == null ? null : declaration.file().path(),
        declaration,
        version instanceof Undef ? null : Versions.text(version),
        exporter,
        ownImport,
        offer.exports(definitions, module),
        offer.tags(),
        ImmutableList.copyOf(offer.words),
        ImmutableList.copyOf(offer.itemOptions),
        ImmutableList.copyOf(offer.leadingOptions),
        offer.reason,
        perl.loader.assumption(module));
  }

  /** Fills the offer, and returns the name of the exporter. */
  private String survey(boolean ownImport) {
    Trial bare = attempt(List.of(), null);
    Value nonsense = Values.str("customs_probe");
    Trial probed =
        ownImport || bare.recorder().services.isEmpty()
            ? attempt(List.of(nonsense), nonsense)
            : bare;
    Framework framework =
        Stream.concat(bare.recorder().services.stream(), probed.recorder().services.stream())
            .filter(service -> service.packageName().equals(module))
            .map(ImportRecorder.Service::framework)
            .findFirst()
            .orElse(null);
    if (framework != null) {
      ImportRecorder recorder = new ImportRecorder(perl, perl.span(0, 0), null, CLIENT);
      uses.attempt(
          recorder,
          () -> {
            framework.describe(perl, module, offer);
            return List.of();
          },
          death -> offer.doubt("listing its exports fails"));
      offer.doubt(perl.symbols().stash(CLIENT).whyOpen());
    } else if (ownImport || bare.recorder().reason() != null) {
      offer.doubt(
          method instanceof Ref
              ? "its import is written by hand, and may take names that we did not try"
              : Values.reason(method));
    }
    if (ownImport || framework == null) {
      addResults(bare, true);
      if (bare.recorder().reason() == null && !bare.died()) {
        offer.setDefaults(
            bare.bindings().stream().map(UseOutcome.Binding::name).collect(Collectors.toSet()));
      }
      offer.doubt(bare.recorder().reason());
      tryWords(probed, framework == null);
    }
    return framework == null ? ModuleInterface.CUSTOM : framework.name();
  }

  /** Sorts the words that an import looks for into exports and flags. */
  private void tryWords(Trial probed, boolean trySubs) {
    Set<String> flags = probed.recorder().tested;
    Set<String> candidates = new LinkedHashSet<>(flags);
    // An import that makes a sub of any word says nothing by making one of this word.
    if (trySubs
        && probed.bindings().stream()
            .noneMatch(binding -> binding.name().contains("customs_probe"))) {
      Stream.of("EXPORT", "EXPORT_OK")
          .forEach(
              list -> candidates.addAll(WordLists.of(perl.symbols().items(module, list)).texts()));
      perl.symbols().stash(module).globs().stream()
          .filter(glob -> glob.has(perl.heap, '&'))
          .map(Glob::name)
          .filter(name -> name.matches("[a-zA-Z]\\w*") && !name.endsWith("import"))
          .forEach(candidates::add);
    }
    for (String word : Iterables.limit(candidates, MOST_TRIALS)) {
      if (perl.heap.budget().spent() > STEPS_FOR_TRIALS) {
        return;
      }
      if (!word.isEmpty() && !offer.offers(word) && !word.equals(module)) {
        Trial trial = attempt(List.of(Values.str(word)), null);
        trial.bindings().stream()
            .filter(binding -> binding.name().equals(word) && binding.certain() && !trial.died())
            .forEach(binding -> offer.export(listed(word), false, binding.target()));
        if (flags.contains(word) && !offer.offers(word)) {
          offer.word(word);
        }
      }
    }
  }

  private void addResults(Trial trial, boolean byDefault) {
    trial.bindings().stream()
        .filter(binding -> binding.certain() && !trial.died())
        .forEach(binding -> offer.export(listed(binding.name()), byDefault, binding.target()));
  }

  /** A name as it stands in the module's own lists, if it does. */
  private Value listed(String name) {
    return Stream.of("EXPORT", "EXPORT_OK")
        .flatMap(list -> perl.symbols().items(module, list).stream())
        .filter(item -> Values.is(item, name))
        .findFirst()
        .orElse(Values.str(name));
  }

  /** Imports into a scratch package, and takes it all back. */
  private Trial attempt(List<Value> arguments, @Nullable Value probe) {
    // What is known of a package is never rewound, so each trial gets its own.
    String client = CLIENT + perl.heap.mark().epoch();
    Heap.Moment start = perl.heap.mark();
    ImportRecorder recorder = new ImportRecorder(perl, perl.span(0, 0), perl.span(0, 0), client);
    recorder.probe = probe;
    List<Jump> deaths = new ArrayList<>();
    perl.within(
        perl.scope().inPackage(client),
        () ->
            perl.recording(
                recorder,
                () -> {
                  uses.attempt(
                      recorder,
                      () -> {
                        uses.invoke(method, Values.str(module), arguments);
                        return List.of();
                      },
                      deaths::add);
                  return List.of();
                }));
    List<UseOutcome.Binding> bindings =
        recorder.bindings().stream()
            .filter(binding -> binding.packageName().equals(client))
            .toList();
    perl.heap.budget().unmetered(() -> perl.heap.rewind(start, List.of()));
    return new Trial(recorder, bindings, !deaths.isEmpty());
  }
}
