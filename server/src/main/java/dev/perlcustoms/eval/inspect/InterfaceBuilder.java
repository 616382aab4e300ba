package dev.perlcustoms.eval.inspect;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Framework;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects a module's interface from its {@link Framework}. */
final class InterfaceBuilder implements Offer {
  private static final class Entry {
    boolean byDefault;
    Value target = Values.UNDEF;
    final Set<Word> listed = new LinkedHashSet<>();
    final Map<String, Value> versions = new LinkedHashMap<>();
  }

  private final Map<String, Entry> exports = new LinkedHashMap<>();
  private final Map<String, Tag> tags = new LinkedHashMap<>();
  final Set<String> words = new LinkedHashSet<>();
  final List<String> itemOptions = new ArrayList<>();
  final List<String> leadingOptions = new ArrayList<>();
  @Nullable String reason;

  @Override
  public void export(Value name, boolean byDefault, Value target) {
    if (!(name instanceof Str listed)) {
      doubt(Values.isKnown(name) ? null : Values.reason(name));
      return;
    }
    Entry entry = exports.computeIfAbsent(plain(listed.text()), key -> new Entry());
    entry.byDefault |= byDefault;
    entry.target = entry.target instanceof Undef ? target : entry.target;
    if (listed.span() != null) {
      entry.listed.add(new Word(listed.text(), listed.span()));
    }
  }

  @Override
  public void version(String name, String version, Value target) {
    exports.computeIfAbsent(plain(name), key -> new Entry()).versions.put(version, target);
  }

  @Override
  public void tag(
      String name, @Nullable Span span, List<Value> members, Map<String, List<Value>> versions) {
    ImmutableMap.Builder<String, WordList> byVersion = ImmutableMap.builder();
    versions.forEach((version, then) -> byVersion.put(version, WordLists.of(then)));
    WordList list = WordLists.of(members);
    doubt(list.reason());
    tags.putIfAbsent(name, new Tag(name, span, list, byVersion.buildOrThrow()));
  }

  @Override
  public void word(String word) {
    words.add(word);
  }

  @Override
  public void options(String afterName, String beforeList) {
    itemOptions.addAll(ModelPackage.words(afterName));
    leadingOptions.addAll(ModelPackage.words(beforeList));
  }

  @Override
  public void doubt(@Nullable String why) {
    reason = reason == null ? why : reason;
  }

  boolean offers(String name) {
    return exports.containsKey(plain(name));
  }

  /** Makes just these names the defaults. */
  void setDefaults(Set<String> names) {
    exports.forEach((name, entry) -> entry.byDefault = names.contains(name));
  }

  ImmutableList<Export> exports(DefinitionFinder definitions, String module) {
    ImmutableList.Builder<Export> all = ImmutableList.builder();
    exports.forEach(
        (name, entry) -> {
          ImmutableMap.Builder<String, Definition> versions = ImmutableMap.builder();
          entry.versions.forEach(
              (version, target) -> {
                Definition definition = definitions.of(target, module);
                if (definition != null) {
                  versions.put(version, definition);
                }
              });
          all.add(
              new Export(
                  name,
                  entry.byDefault,
                  ImmutableList.copyOf(entry.listed),
                  definitions.of(entry.target, module),
                  versions.buildOrThrow()));
        });
    return all.build();
  }

  ImmutableList<Tag> tags() {
    return ImmutableList.copyOf(tags.values());
  }

  private static String plain(String name) {
    return name.startsWith("&") ? name.substring(1) : name;
  }
}
