package dev.perlcustoms.manifest;

import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns the data that a manifest computes into {@link DataNode}s. Of a choice it takes every
 * option: a module that is declared on some platform is declared.
 */
final class PerlData {
  private final Perl perl;

  PerlData(Perl perl) {
    this.perl = perl;
  }

  /** A list of named arguments. A part of it that is unknown leaves the other parts as they are. */
  DataNode arguments(List<Value> list) {
    Map<String, DataNode> fields = new LinkedHashMap<>();
    String whyOpen = null;
    int at = 0;
    while (at < list.size()) {
      Value key = list.get(at++);
      if (key instanceof Gap gap) {
        arguments(gap.whole())
            .fields()
            .forEach((name, node) -> fields.merge(name, node, PerlData::either));
        whyOpen = gap.whole().isEmpty() && !gap.item().isBounded() ? Values.reason(gap) : whyOpen;
      } else if (key instanceof Str name && at < list.size()) {
        fields.merge(name.text(), node(list.get(at++), name.span(), 0), PerlData::either);
      }
    }
    return new DataNode(null, fields, null, whyOpen);
  }

  /** A version or a range; null if unknown. */
  static @Nullable String range(Value value) {
    return Values.cases(value).stream()
        .filter(option -> !(option instanceof Undef) || Values.isKnown(value))
        .map(option -> Optional.ofNullable(Versions.text(option)))
        .reduce((a, b) -> a.flatMap(first -> b.map(second -> VersionNumbers.newer(first, second))))
        .flatMap(Function.identity())
        .orElse(null);
  }

  private DataNode node(Value value, @Nullable Span keySpan, int depth) {
    perl.heap().budget().step();
    DataNode node = null;
    for (Value option : Values.cases(value)) {
      HashVar hash = Values.target(option, HashVar.class);
      if (hash != null && depth < DataNode.MOST_DEPTH) {
        Map<String, DataNode> fields = new LinkedHashMap<>();
        hash.pairs(perl.heap())
            .forEach(
                pair ->
                    fields.put(
                        pair.key().text(), node(pair.value(), pair.key().span(), depth + 1)));
        DataNode map = new DataNode(null, fields, keySpan, hash.whyOpen(perl.heap()));
        node = node == null ? map : either(node, map);
      }
    }
    String range = range(value);
    return node != null
        ? node
        : new DataNode(range, Map.of(), keySpan, range == null ? Values.reason(value) : null);
  }

  private static DataNode either(DataNode a, DataNode b) {
    Map<String, DataNode> fields = new LinkedHashMap<>(a.fields());
    b.fields().forEach((key, node) -> fields.merge(key, node, PerlData::either));
    return new DataNode(
        a.text() != null ? a.text() : b.text(),
        fields,
        a.keySpan(),
        a.whyOpen() != null ? a.whyOpen() : b.whyOpen());
  }
}
