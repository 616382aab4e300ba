package dev.perlcustoms.exporter.va;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.exporter.support.Advice;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.ExportVariables;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One import through Exporter::VA, for one version. */
final class VaImport {
  private final Perl perl;
  private final Heap heap;
  private final VaDefinition definition;
  private final String home;
  private final String into;
  private final Value version;
  private final Map<String, HashVar.Pair> exports;
  private final List<Problem> problems = new ArrayList<>();

  /**
   * What is not yet read of the list or tag at hand. Callbacks are given it, and may take from it.
   */
  private ArrayVar rest;

  VaImport(Perl perl, VaDefinition definition, String into, Value version) {
    this.perl = perl;
    this.heap = perl.heap();
    this.definition = definition;
    this.home = definition.home();
    this.into = into;
    this.version = version;
    this.exports = definition.exports(perl);
    this.rest = new ArrayVar(heap, List.of());
  }

  void run(List<Value> list) {
    definition.setUp(perl);
    rest.assign(heap, list);
    callBack(entry(".&begin"), Values.str(".&begin"));
    if (rest.items(heap).isEmpty() && !(entry(":DEFAULT") instanceof Undef)) {
      item(Values.str(":DEFAULT"), Values.UNDEF);
    }
    readRest(UnaryOperator.identity());
    callBack(entry(".&end"), Values.str(".&end"));
    Advice.refuseIfAny(perl, problems);
  }

  /** The method of that name, by which a callback exports more. */
  void export(List<Value> items) {
    readApart(items, Values.UNDEF);
    Advice.refuseIfAny(perl, problems);
  }

  /** A pragma among these items takes its argument from them, and not from the client's list. */
  private void readApart(List<Value> items, Value request) {
    ArrayVar outer = rest;
    rest = new ArrayVar(heap, items);
    readRest(item -> request);
    rest = outer;
  }

  /** A false item ends the list. */
  private void readRest(UnaryOperator<Value> requestOf) {
    while (Values.truth(Values.at(rest.items(heap), 0)) != Truth.NO) {
      Value next = rest.edit(heap).remove(0);
      item(next, requestOf.apply(next));
    }
  }

  private Value entry(String key) {
    return definition.table().get(heap, key);
  }

  @CanIgnoreReturnValue
  private Value callBack(Value callback, Value symbol) {
    return Data.isCode(callback)
        ? Values.last(
            perl.call(
                callback,
                List.of(definition.table().ref(), Values.str(into), version, symbol, rest.ref()),
                Want.SCALAR))
        : Values.UNDEF;
  }

  private void item(Value item, Value request) {
    String text = item instanceof Str str ? str.text() : "";
    if (!Values.isKnown(item)) {
      perl.symbols().open(into, Values.reason(item));
    } else if (text.matches(":\\w+")) {
      if (entry(text) instanceof Undef) {
        problems.add(
            Advice.unknownTag(perl, home, text.substring(1), request, definition.tags(perl)));
      }
      readApart(members(text), request);
    } else if (text.startsWith("-")
        && (text.equals("--verbose_import")
            || text.equals("--dump")
            || !(entry(text) instanceof Undef))) {
      List<VaDefinition.Step> steps = VaDefinition.steps(perl, entry(text), false);
      callBack(steps.isEmpty() ? entry(text) : VaDefinition.select(perl, steps, version), item);
    } else if (text.startsWith("-")
        && entry(".&unknown_import") instanceof Undef
        && definition.whyOpen(perl) == null) {
      refusePragma(text, request);
    } else if (text.matches("[$@%&*]?\\w+|-.*")) {
      symbol(ExportVariables.withoutAmpersand(text), request);
    } else if (!text.matches("<\\w+>")) {
      Value handler = entry(item instanceof Ref ? ".&unknown_type" : ".&unknown_feature");
      if (handler instanceof Undef) {
        problems.add(
            perl.imports()
                .error(
                    Problem.Kind.INVALID_IMPORT_SPEC,
                    request,
                    text,
                    home
                        + " uses Exporter::VA, which takes only names, tags and its own pragmas. List the names that you want.",
                    List.of()));
      }
      callBack(handler, item);
    }
  }

  /** A reference after the pragma is its argument, and no second fault. */
  private void refusePragma(String pragma, Value request) {
    List<String> pragmas = definition.keys(perl, "-");
    List<String> near = Spelling.nearest(pragma, pragmas);
    String advice =
        pragma.equals("-rename")
            ? " Exporter::VA's author proposed it, but no release has it. Import the name as it is, or alias it yourself."
            : near.isEmpty() ? " Remove it." : Advice.didYouMean(near);
    problems.add(
        perl.imports()
            .error(
                Problem.Kind.UNKNOWN_EXPORT,
                request,
                pragma,
                home + " has no pragma " + pragma + "." + advice,
                near));
    if (Values.at(rest.items(heap), 0) instanceof Ref) {
      rest.edit(heap).remove(0);
    }
  }

  /** What a tag holds in this version, nested tags expanded. */
  List<Value> members(String tag) {
    heap.budget().items(10_000);
    List<VaDefinition.Step> steps = VaDefinition.steps(perl, entry(tag), true);
    List<Value> listed =
        steps.isEmpty()
            ? Data.items(perl, entry(tag))
            : Data.oneOrMore(perl, VaDefinition.select(perl, steps, version));
    return listed.stream()
        .flatMap(
            member ->
                member instanceof Str inner && inner.text().startsWith(":")
                    ? members(inner.text()).stream()
                    : Stream.of(member))
        .toList();
  }

  private void symbol(String name, Value request) {
    HashVar.Pair export = exports.get(name);
    String whyOpen = definition.whyOpen(perl);
    Value meaning = export != null ? export.value() : entry(".&unknown_import");
    List<VaDefinition.Step> steps = VaDefinition.steps(perl, meaning, false);
    if (export == null && whyOpen != null) {
      perl.symbols().open(into, whyOpen);
    } else if (meaning instanceof Undef) {
      problems.add(
          Advice.unknownExport(perl, home, name, request, exports.keySet(), definition.tags(perl)));
    } else if (!steps.isEmpty() && VaDefinition.select(perl, steps, version) instanceof Undef) {
      problems.add(
          perl.imports()
              .error(
                  Problem.Kind.UNKNOWN_EXPORT,
                  request,
                  name,
                  home
                      + " "
                      + Versions.text(version)
                      + " does not export \""
                      + name
                      + "\". It exists "
                      + ranges(steps)
                      + ": ask for such a version.",
                  List.of()));
    } else {
      perl.imports()
          .export(
              into, ExportVariables.bare(name), resolve(name, meaning), new Origin(name, request));
    }
  }

  private static String ranges(List<VaDefinition.Step> steps) {
    StringBuilder ranges = new StringBuilder();
    boolean present = false;
    for (VaDefinition.Step step : steps) {
      if (present == step.meaning() instanceof Undef) {
        ranges
            .append(present ? " until " : ranges.isEmpty() ? "from " : ", and from ")
            .append(Versions.text(step.version()));
        present = !present;
      }
    }
    return ranges.append(present ? " on" : "").toString();
  }

  /** The reference that a name's meaning leads to; undef if a callback installs nothing. */
  private Value resolve(String name, Value meaning) {
    heap.budget().items(1_000);
    List<VaDefinition.Step> steps = VaDefinition.steps(perl, meaning, false);
    ScalarVar hardLink = Values.target(meaning, ScalarVar.class);
    if (!steps.isEmpty()) {
      return resolve(name, VaDefinition.select(perl, steps, version));
    } else if (meaning instanceof Str alias) {
      return ExportVariables.reference(perl, home, alias.text().isEmpty() ? name : alias.text());
    }
    return hardLink != null
        ? hardLink.get(heap)
        : Values.isKnown(meaning)
            ? callBack(
                meaning, Values.str(ExportVariables.sigil(name) + ExportVariables.bare(name)))
            : meaning;
  }

  /** Like {@link #resolve}, but a callback that dies leads nowhere. */
  Value sample(String name, Value meaning) {
    List<Value> found = new ArrayList<>();
    return perl.survives(() -> found.add(resolve(name, meaning))) ? found.get(0) : Values.UNDEF;
  }
}
