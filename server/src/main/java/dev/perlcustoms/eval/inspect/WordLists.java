package dev.perlcustoms.eval.inspect;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.facts.WordList;
import java.util.List;

/** Turns lists of values into facts. */
final class WordLists {
  private WordLists() {}

  static WordList of(List<Value> values) {
    Value unknown = Values.firstUnknown(values);
    ImmutableList.Builder<Word> words = ImmutableList.builder();
    for (Value value : values) {
      if (value instanceof Str str) {
        words.add(new Word(str.text(), str.span()));
      }
    }
    return new WordList(words.build(), unknown == null ? null : Values.reason(unknown));
  }
}
