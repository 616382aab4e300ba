package dev.perlcustoms.manifest;

import dev.perlcustoms.source.Span;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A string or a map, whether it was read from JSON, from YAML or from Perl data.
 *
 * @param text null for a map, and for a string that is not known
 * @param keySpan where its key stands, if that is known
 * @param whyOpen why it may have more fields
 */
record DataNode(
    @Nullable String text,
    Map<String, DataNode> fields,
    @Nullable Span keySpan,
    @Nullable String whyOpen) {
  /**
   * Requirements lie no deeper than {@code optional_features/NAME/prereqs/PHASE/RELATION/MODULE}.
   */
  static final int MOST_DEPTH = 8;

  static final DataNode EMPTY = new DataNode(null, Map.of(), null, null);

  static DataNode of(String text) {
    return new DataNode(text, Map.of(), null, null);
  }

  static DataNode of(Map<String, DataNode> fields) {
    return new DataNode(null, fields, null, null);
  }

  DataNode get(String key) {
    return fields.getOrDefault(key, EMPTY);
  }
}
