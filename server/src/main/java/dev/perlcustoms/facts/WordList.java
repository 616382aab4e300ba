package dev.perlcustoms.facts;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import org.jspecify.annotations.Nullable;

/** The strings that a list certainly holds; with a reason, it may hold more. */
public record WordList(ImmutableList<Word> words, @Nullable String reason) {
  public static final WordList EMPTY = new WordList(ImmutableList.of(), null);

  public ImmutableList<String> texts() {
    return words.stream().map(Word::text).collect(toImmutableList());
  }
}
