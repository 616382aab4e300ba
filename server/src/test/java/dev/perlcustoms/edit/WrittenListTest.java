package dev.perlcustoms.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrittenListTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          qw(a b c)                        | a   | qw(b c)
          qw(a b c)                        | b   | qw(a c)
          qw(a b c)                        | b c | qw(a)
          qw( a b c )                      | a c | qw( b )
          qw/a b/                          | a b | ()
          'a'                              | a   | ()
          'a', "b", 'c'                    | c   | 'a', "b"
          ('a', 'b',)                      | b   | ('a',)
          'a', qw(b c), 'd'                | b c | 'a', 'd'
          'a', qw(b c)                     | a b | qw(c)
          qw(~  a~  b~  c~)                | b   | qw(~  a~  c~)
          qw(~  a~  b~  c~)                | c   | qw(~  a~  b~)
          qw(a b~   c d)                   | b c | qw(a~   d)
          qw(a b~   c d)                   | c   | qw(a b~   d)
          `(~  'a',  # one~  'b',~)`       | b   | `(~  'a',  # one~)`
          `(~  'a',  # one~  'b',~)`       | a   | `(~  # one~  'b',~)`
          `(~  'a',  # one~  'b',~)`       | a b | `(~  # one~)`
          `('a' # one~ , 'b', 'c')`        | a   | `(# one~ 'b', 'c')`
          `'a', # one~  'b'`               | a b | `() # one~  `
          """)
  void removesItemsAndKeepsLayout(String before, String names, String after) {
    Set<String> unwanted = Set.of(names.split(" ", -1));
    assertEdits(
        before,
        list ->
            list.remove(
                list.strings().orElseThrow().stream()
                    .filter(s -> unwanted.contains(s.value()))
                    .toList()),
        after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ()                         | m  | qw(m)
          qw(a z)                    | m  | qw(a m z)
          qw( z a )                  | m  | qw( z a m )
          'a'                        | m  | 'a', 'm'
          ("z", "a")                 | m  | ("z", "a", "m")
          ("z", "a")                 | $m | ("z", "a", '$m')
          qw(~  a~  z~)              | m  | qw(~  a~  m~  z~)
          qw(~  a~  b~)              | m  | qw(~  a~  b~  m~)
          `(~  'a',  # one~)`        | m  | `(~  'a',  # one~  'm',~)`
          """)
  void addsANameInTheListsOwnStyle(String before, String name, String after) {
    assertEdits(before, list -> List.of(list.add(name)), after);
  }

  @Test
  void sortsInPlace() {
    assertEdits("qw(c B~  a), 'A'", WrittenList::sort, "qw(A a~  B), 'c'");
  }

  @Test
  void doesNotSortNamesAwayFromTheirComments() {
    assertEdits("('b', # why~ 'a')", WrittenList::sort, "('b', # why~ 'a')");
  }

  /** A tilde stands for a line end, and both kinds are tried. */
  private static void assertEdits(
      String before, Function<WrittenList, List<Edit>> change, String after) {
    for (String newline : List.of("\n", "\r\n")) {
      SourceFile file =
          SourceFile.of(Path.of("a.pl"), "use M " + before.replace("~", newline) + ";");
      WrittenList list = new WrittenList(file, file.tree().uses().get(0).arguments());
      assertThat(Edit.apply(file.text(), change.apply(list)))
          .isEqualTo("use M " + after.replace("~", newline) + ";");
    }
  }
}
