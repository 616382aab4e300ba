package dev.perlcustoms.semantics.mention;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.source.Span;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** All that one file refers to, in order: what navigation, hover and rename start from. */
public final class Mentions {
  private static final Cache<FileAnalysis, Mentions> RECENT =
      CacheBuilder.newBuilder().weakKeys().softValues().maximumSize(64).build();

  private final ImmutableList<Mention> all;

  public static Mentions in(FileAnalysis analysis) {
    Mentions mentions = RECENT.getIfPresent(analysis);
    if (mentions == null) {
      mentions = new Mentions(analysis);
      RECENT.put(analysis, mentions);
    }
    return mentions;
  }

  private Mentions(FileAnalysis analysis) {
    // Where two readings end at one place, the first found is the more exact.
    Map<Integer, Mention> byEnd = new TreeMap<>();
    Consumer<Mention> found = mention -> byEnd.putIfAbsent(mention.span().end(), mention);
    ImportScope scope = new ImportScope(analysis);
    ListMentions.find(analysis, scope, found);
    CodeMentions.find(analysis, scope, found);
    StringMentions.find(analysis, scope, found);
    this.all = ImmutableList.copyOf(byEnd.values());
  }

  public <M extends Mention> Stream<M> all(Class<M> kind) {
    return all.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The mention under a cursor, which may also be just after it or on its sigil. */
  public Optional<Mention> at(int offset) {
    return all.stream()
        .filter(mention -> mention.span().touches(offset) || onSigil(mention.span(), offset))
        .findFirst();
  }

  private static boolean onSigil(Span span, int offset) {
    return offset == span.start() - 1
        && offset >= 0
        && "$@%&*#:-!".indexOf(span.file().text().charAt(offset)) >= 0;
  }
}
