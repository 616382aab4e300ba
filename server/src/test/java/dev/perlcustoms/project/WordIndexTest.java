package dev.perlcustoms.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordIndexTest {
  private final SourceFile till =
      file("Till.pm", "Shop::Till::open($cart->total); \"Shop::Export::$format\"; 404 Aa");
  private final SourceFile cart = file("Cart.pm", "sub total { reopen(); BB }");
  private final WordIndex index = WordIndex.of(List.of(till, cart));

  @Test
  void findsWholeWordsAndPackageNames() {
    assertThat(index.holding("total")).containsExactly(till, cart);
    for (String word :
        List.of("open", "Till", "Shop::Till", "Shop::Till::open", "Shop::Export::", "404")) {
      assertThat(index.holding(word)).as(word).containsExactly(till);
    }
    for (String word : List.of("tot", "Till::open", "Shop::Till::", "40")) {
      assertThat(index.holding(word)).as(word).isEmpty();
    }
  }

  @Test
  void tellsWordsWithOneHashApart() {
    assertThat(index.holding("Aa")).containsExactly(till);
    assertThat(index.holding("BB")).containsExactly(cart);
    assertThat(Vocabulary.holds(file("Both.pm", "Aa BB"), "BB")).isTrue();
  }

  @Test
  void knowsWhatStandsBeforeAWord() {
    assertThat(Vocabulary.mayCall(till, "total")).isTrue();
    assertThat(Vocabulary.mayCall(cart, "total")).isFalse();
    assertThat(Vocabulary.qualifies(till, "open")).isTrue();
    assertThat(Vocabulary.qualifies(till, "Shop")).isFalse();
  }

  @Test
  void followsEdits() {
    SourceFile edited = file("Cart.pm", "sub sum { open() }");
    WordIndex later = index.with(Map.of(edited.path(), edited));
    assertThat(later.holding("total")).containsExactly(till);
    assertThat(later.holding("open")).containsExactly(till, edited);
    assertThat(index.holding("sum")).isEmpty();
  }

  @Test
  void holdsMoreWordsThanItFirstHadRoomFor() {
    List<String> words = IntStream.range(0, 5000).mapToObj(i -> "w" + i).toList();
    SourceFile dense = file("Dense.pm", String.join(" ", words));
    assertThat(words).allMatch(word -> Vocabulary.holds(dense, word));
  }

  private static SourceFile file(String name, String text) {
    return SourceFile.of(Path.of(name), text);
  }
}
