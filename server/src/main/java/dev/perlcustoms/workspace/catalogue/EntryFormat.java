package dev.perlcustoms.workspace.catalogue;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry.Trait;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An entry as text. The first line names the release, and each other line is a key and its words.
 *
 * <pre>
 * Text::Trim 1.04 Text-Trim libtext-trim-perl
 * exporter Exporter
 * subs ltrim rtrim trim
 * subs:Carp croak
 * default ltrim rtrim trim
 * tag:all ltrim rtrim trim
 * </pre>
 */
final class EntryFormat {
  private static final String NO_VERSION = "?";
  private static final String SUBS = "subs";
  private static final String TAG = "tag:";
  private static final Splitter WORDS = Splitter.on(' ');

  private EntryFormat() {}

  static String write(CatalogueEntry entry) {
    Assumption release = entry.assumption();
    StringBuilder text = new StringBuilder();
    line(
        text,
        release.module(),
        List.of(
            requireNonNullElse(release.version(), NO_VERSION),
            release.distribution(),
            release.debianPackage()));
    line(text, "traits", entry.traits().stream().sorted().map(Trait::name).toList());
    line(text, "exporter", Stream.ofNullable(entry.exporter()).toList());
    line(text, "parents", entry.parents());
    entry
        .subs()
        .asMap()
        .forEach(
            (origin, names) ->
                line(text, origin.equals(entry.module()) ? SUBS : SUBS + ":" + origin, names));
    line(text, "default", entry.defaults());
    line(text, "optional", entry.optional());
    entry
        .tags()
        .forEach(
            (tag, members) ->
                text.append((TAG + tag + " " + String.join(" ", members)).strip()).append('\n'));
    line(text, "words", entry.words());
    line(text, "always", entry.always());
    line(text, "client-parents", entry.clientParents());
    return text.toString();
  }

  private static void line(StringBuilder text, String key, Collection<String> words) {
    if (!words.isEmpty()) {
      text.append(key).append(' ').append(String.join(" ", words)).append('\n');
    }
  }

  static CatalogueEntry read(String text) {
    List<String> lines = text.lines().toList();
    List<String> head = WORDS.splitToList(lines.get(0));
    Map<String, ImmutableList<String>> fields = new HashMap<>();
    ImmutableListMultimap.Builder<String, String> subs = ImmutableListMultimap.builder();
    ImmutableMap.Builder<String, ImmutableList<String>> tags = ImmutableMap.builder();
    for (String line : lines.subList(1, lines.size())) {
      ImmutableList<String> all = ImmutableList.copyOf(WORDS.split(line));
      String key = all.get(0);
      ImmutableList<String> words = all.subList(1, all.size());
      if (key.startsWith(SUBS)) {
        subs.putAll(key.equals(SUBS) ? head.get(0) : key.substring(SUBS.length() + 1), words);
      } else if (key.startsWith(TAG)) {
        tags.put(key.substring(TAG.length()), words);
      } else {
        fields.put(key, words);
      }
    }
    Function<String, ImmutableList<String>> field =
        key -> fields.getOrDefault(key, ImmutableList.of());
    return new CatalogueEntry(
        new Assumption(
            head.get(0),
            head.get(1).equals(NO_VERSION) ? null : head.get(1),
            head.get(2),
            head.get(3)),
        field.apply("traits").stream().map(Trait::valueOf).collect(toImmutableSet()),
        field.apply("exporter").stream().findFirst().orElse(null),
        field.apply("parents"),
        subs.build(),
        field.apply("default"),
        field.apply("optional"),
        tags.buildOrThrow(),
        field.apply("words"),
        field.apply("always"),
        field.apply("client-parents"));
  }
}
