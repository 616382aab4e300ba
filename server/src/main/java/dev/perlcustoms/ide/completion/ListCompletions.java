package dev.perlcustoms.ide.completion;

import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What can stand in an import list, and in an export list. */
final class ListCompletions {
  private ListCompletions() {}

  static Stream<Completion> inImportList(ModuleInterface offered, Span list, ListCursor cursor) {
    Stream<Completion> items;
    if (cursor.bracket() < 0) {
      items = arguments(offered, cursor);
    } else if (cursor.inHash() && "{,".indexOf(cursor.before()) >= 0) {
      boolean leading =
          list.file().span(list.start(), cursor.bracket()).text().matches("[\\s(+v\\d._]*");
      items = options(offered, leading ? offered.leadingOptions() : offered.itemOptions(), cursor);
    } else {
      items = Stream.empty();
    }
    return unlisted(items, cursor);
  }

  /** The package's own subs and variables, then what it could pass on. */
  static Stream<Completion> inExportList(
      FileAnalysis analysis, String packageName, ListCursor cursor) {
    Stream<String> variables =
        Mentions.in(analysis)
            .all(Mention.OfName.class)
            .filter(
                name ->
                    name.role() == Mention.Role.DEFINED && name.packageName().equals(packageName))
            .map(Mention.OfName::name)
            .filter(name -> !name.matches("\\w+|.(EXPORT\\w*|ISA|VERSION)"));
    Stream<String> subs =
        analysis.symbols().subs(packageName).stream()
            .filter(sub -> !sub.name().matches("(un)?import|AUTOLOAD|DESTROY|\\W.*"))
            .sorted(Comparator.comparing(sub -> !isOwn(sub) || sub.name().startsWith("_")))
            .map(Symbol::name);
    return unlisted(
        Stream.concat(subs, variables)
            .distinct()
            .map(name -> Completion.ofName(packageName, name, packageName, cursor.spell(name))),
        cursor);
  }

  private static boolean isOwn(Symbol sub) {
    return sub.definition() != null && sub.definition().packageName().equals(sub.packageName());
  }

  private static Stream<Completion> arguments(ModuleInterface offered, ListCursor cursor) {
    String module = offered.module();
    List<Completion> items = new ArrayList<>();
    for (Export export : offered.exports()) {
      String origin = export.byDefault() ? module + ", by default" : module;
      items.add(Completion.ofName(module, export.name(), origin, cursor.spell(export.name())));
    }
    // Exporters that take options also take a minus for a tag's colon.
    boolean minus = cursor.word().text().startsWith("-") && !offered.itemOptions().isEmpty();
    for (Tag tag : offered.tags()) {
      String label = (minus ? "-" : ":") + tag.name();
      if (!cursor.others().contains(":" + tag.name())
          && !cursor.others().contains("-" + tag.name())) {
        items.add(
            Completion.of(label, Completion.Kind.TAG, module, cursor.spell(label))
                .about(module, ":" + tag.name()));
      }
    }
    offered
        .words()
        .forEach(
            word ->
                items.add(Completion.of(word, Completion.Kind.OPTION, module, cursor.spell(word))));
    return items.stream();
  }

  private static Stream<Completion> options(
      ModuleInterface offered, List<String> keys, ListCursor cursor) {
    String exporter = Objects.requireNonNullElse(offered.exporter(), offered.module());
    Span word = cursor.word();
    boolean needsArrow =
        cursor.quoting() == ListCursor.Quoting.BARE
            && !word.file().text().startsWith(" =>", word.end());
    return keys.stream()
        .map(
            key ->
                Completion.of(
                    key, Completion.Kind.OPTION, exporter, needsArrow ? key + " => " : key));
  }

  private static Stream<Completion> unlisted(Stream<Completion> items, ListCursor cursor) {
    return items.filter(item -> !cursor.others().contains(item.label()));
  }
}
