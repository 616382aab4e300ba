package dev.perlcustoms.exporter.tiny;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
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
import dev.perlcustoms.exporter.support.NamePatterns;
import dev.perlcustoms.facts.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The steps that turn a tag, a pattern or a name into what it stands for. */
final class TinyExpansion {
  private static final ImmutableMap<Character, String> GENERATORS =
      ImmutableMap.of(
          '&',
          "_generate_",
          '$',
          "_generateScalar_",
          '@',
          "_generateArray_",
          '%',
          "_generateHash_");

  private final Perl perl;
  private final List<Value> arguments;
  private final String from;
  private final Value name;
  private final Value options;
  private final Value globals;
  private final ExportVariables lists;

  /** Each step takes the class, a name, its options and the global options. */
  TinyExpansion(Perl perl, List<Value> arguments) {
    this.perl = perl;
    this.arguments = arguments;
    this.from = perl.packageNamed(Values.at(arguments, 0));
    this.name = Values.at(arguments, 1);
    this.options = Values.at(arguments, 2);
    this.globals = Values.at(arguments, 3);
    this.lists = new ExportVariables(perl, from);
  }

  List<Value> tag() {
    String tag = Data.text(perl, name);
    Value members = lists.tags().get(perl.heap(), tag);
    if (Data.isCode(members)) {
      return merged(perl.call(members, arguments, Want.LIST));
    } else if (!(members instanceof Undef)) {
      return merged(Data.items(perl, members));
    } else if (tag.equals("all") || tag.equals("default")) {
      return merged(tag.equals("all") ? lists.all() : lists.defaults());
    }
    Data.hash(perl, globals)
        .put(perl.heap(), tag, options instanceof Undef ? Values.TRUE : options);
    Value request = GlobalOptions.request(globals);
    if (request instanceof Str written && written.text().endsWith(tag) && !isOption(tag)) {
      Problem unknown =
          Advice.unknownTag(
              perl,
              from,
              tag,
              request,
              ImmutableList.<String>builder()
                  .addAll(lists.tagNames())
                  .add("all", "default")
                  .build());
      perl.imports()
          .warn(
              unknown.kind(),
              request,
              unknown.symbol(),
              unknown.message()
                  + " Exporter::Tiny silently takes it for an option, and imports nothing for it.",
              unknown.suggestions());
    }
    return List.of();
  }

  /** Whether the exporter, or the module's own code, may read an unknown tag as an option. */
  private boolean isOption(String tag) {
    Pattern lookUp = Pattern.compile("\\{\\s*['\"]?" + Pattern.quote(tag) + "['\"]?\\s*}");
    boolean typeLibrary = Values.truth(perl.inheritance().isa(from, "Type::Library")) == Truth.YES;
    return Set.of("lexical", "replace").contains(tag)
        || (typeLibrary && TypeLibrary.OPTIONS.contains(tag))
        || !ExporterTiny.inherits(perl, from, "_exporter_validate_opts")
        || perl.inheritance().lineage(from).stream()
            .map(
                ancestor ->
                    perl.symbols()
                        .stash(String.valueOf(Values.text(ancestor)))
                        .traits()
                        .declaration())
            .anyMatch(
                declared ->
                    declared != null
                        && !declared.text().equals("Exporter::Tiny")
                        && lookUp.matcher(perl.modules().textOf(declared.file())).find());
  }

  List<Value> pattern() {
    Matcher pattern = TinyImport.PATTERN.matcher(Data.text(perl, name));
    boolean unimporting = Data.isTrue(perl, Data.get(perl, globals, "is_unimport"));
    List<Value> candidates =
        unimporting
            ? new Imported(perl, from, Data.text(perl, Data.get(perl, globals, "into"))).names()
            : lists.optional();
    List<Value> found =
        pattern.matches()
            ? NamePatterns.matching(perl, pattern.group(1), pattern.group(2), candidates)
            : List.of();
    List<Value> pairs = merged(found);
    if (found.isEmpty()) {
      Advice.matchesNothing(perl, from, GlobalOptions.request(globals));
    }
    return pairs;
  }

  private List<Value> merged(List<Value> members) {
    return perl.callMethod(
        Values.str(from),
        "_exporter_merge_opts",
        Values.prepend(options, Values.prepend(globals, members)),
        Want.LIST);
  }

  /**
   * Takes the class, a tag's options, the global options and its members; gives each the options.
   */
  static List<Value> mergeOptions(Perl perl, List<Value> arguments) {
    Heap heap = perl.heap();
    HashVar shared = Data.hash(perl, Values.at(arguments, 1));
    HashVar.Pair as = shared.pair(heap, "-as");
    if (as != null && Values.isKnown(as.value()) && !Data.isCode(as.value())) {
      throw Advice.refuse(
          perl,
          List.of(
              perl.imports()
                  .error(
                      Problem.Kind.AS_ON_TAG,
                      as.key(),
                      Values.text(GlobalOptions.request(Values.at(arguments, 2))),
                      "A tag or pattern stands for several names, so -as cannot give it one. Use -prefix or -suffix, or give -as a sub.",
                      List.of())));
    }
    List<Value> pairs = new ArrayList<>();
    for (Data.Item member : Data.optionList(Values.from(arguments, 3), Values.UNDEF)) {
      Value options = member.options();
      if (!(options instanceof Ref) || Data.isHash(options)) {
        HashVar merged = Data.copy(perl, options);
        merged.putAll(heap, shared.keysAndValues(heap));
        for (String affix : List.of("-prefix", "-suffix")) {
          if (shared.get(heap, affix) instanceof Str outer
              && Data.get(perl, options, affix) instanceof Str inner) {
            merged.put(
                heap,
                affix,
                Values.str(
                    affix.equals("-prefix")
                        ? outer.text() + inner.text()
                        : inner.text() + outer.text()));
          }
        }
        options = merged.ref();
      }
      pairs.add(Data.array(perl, List.of(member.name(), options)));
    }
    return pairs;
  }

  List<Value> sub() {
    String text = ExportVariables.withoutAmpersand(Data.text(perl, name));
    if (ExportVariables.sigil(text) == '*') {
      throw perl.die(List.of(Values.str("Cannot export symbols with a * sigil, such as " + text)));
    }
    Value permitted = Values.at(arguments, 4);
    Value offered =
        permitted instanceof Ref
            ? Values.bool(perl.matches(Data.text(perl, permitted), "", text), permitted)
            : permitted instanceof Undef
                    || ExporterTiny.inherits(perl, from, "_exporter_permitted_regexp")
                ? lists.offers(text)
                : Values.vague(permitted);
    Value found =
        Values.truth(offered) == Truth.NO
            ? Values.UNDEF
            : find(perl, from, Values.derived(text, name), options, globals);
    if (found instanceof Undef) {
      return perl.callMethod(
          Values.str(from), "_exporter_fail", Values.from(arguments, 1), Want.LIST);
    } else if (!Values.isKnown(offered)) {
      perl.symbols()
          .open(
              Data.get(perl, globals, "into") instanceof Str into ? into.text() : "<hash>",
              Values.reason(offered));
      return List.of();
    }
    return List.of(Values.derived(text, name), found);
  }

  /** What a permitted name leads to, or undef. */
  static Value find(Perl perl, String from, Value name, Value options, Value globals) {
    String text = Data.text(perl, name);
    char sigil = ExportVariables.sigil(text);
    Value generator =
        perl.inheritance()
            .method(from, GENERATORS.getOrDefault(sigil, "") + ExportVariables.bare(text));
    if (generator instanceof Ref) {
      Value made =
          perl.generate(
              () ->
                  perl.call(
                      generator, List.of(Values.str(from), name, options, globals), Want.SCALAR));
      return Symbols.sigilOf(made) == sigil ? made : Glob.fresh(perl.heap(), sigil).ref();
    } else if (sigil != '&') {
      return ExportVariables.reference(perl, from, text);
    }
    // If it is in doubt whether the sub exists, either it does or perl dies.
    Value code = perl.inheritance().method(from, ExportVariables.bare(text));
    return code instanceof Undef || Values.defined(code) == Truth.YES
        ? code
        : ExportVariables.reference(perl, from, text);
  }

  List<Value> fail() {
    if (Data.isTrue(perl, Data.get(perl, globals, "is_unimport"))) {
      return List.of();
    }
    String text = Data.text(perl, name);
    Value request = Data.firstDefined(GlobalOptions.request(globals), name);
    Problem problem =
        lists.names().contains(text)
            ? Advice.missingSub(perl, from, text, request)
            : Advice.unknownExport(perl, from, text, request, lists.names(), lists.tagNames());
    throw Advice.refuse(perl, List.of(problem));
  }
}
