package dev.perlcustoms.ide.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PodTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          B<bold> and I<slanted> => **bold** and *slanted*
          C<< $a->b >> => `$a->b`
          C<$a E<lt>=E<gt> $b> => `$a <=> $b`
          C<a`b> => `` a`b ``
          cafE<eacute> E<0x41>E<66>X<index>Z<> => café AB
          L<perlfunc/"open"> => "open" in perlfunc
          L<the docs|https://example.org/a> => [the docs](https://example.org/a)
          snake_case *stars* => snake_case \\*stars\\*
          B<never closed => **never closed**
          """)
  void rendersFormattingCodes(String pod, String markdown) {
    assertThat(PodMarkup.render(pod).markdown()).isEqualTo(markdown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          <img src=x> => \\<img src=x\\>
          E<lt>scriptE<gt> => \\<script\\>
          [run](command:quit) => \\[run\\](command:quit)
          L<run|command:quit> => run
          L<x|https://example.org/)[y](command:quit> => x
          """)
  void letsNoHtmlOrCommandThrough(String pod, String markdown) {
    assertThat(PodMarkup.render(pod).markdown()).isEqualTo(markdown);
  }

  @Test
  void keepsNeighbouringCodeSpansApart() {
    assertThat(PodMarkup.render("C<a>C<`E<lt>bE<gt>>").markdown()).doesNotContain("```");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=head2 total",
        "=head2 C<total( $price )>",
        "=item B<total> LIST",
        "=item * my ($sum, $tax) = total(@prices)",
        "=item $sum = Shop::total(@prices)",
        "=head2 $shop->total",
        "=head2 sum(), total()",
        "=func total",
        "=item total\n\n=item sum"
      })
  void findsTheSectionOfASub(String heading) {
    assertThat(about(heading + "\n\nAdds up.\n\n=head1 SEE ALSO\n\nMore.\n")).contains("Adds up.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=head2 totals", "=head2 The total", "=item $total = sum(@prices)"})
  void passesOverOtherHeadings(String heading) {
    assertThat(about(heading + "\n\nAdds up.\n")).isEmpty();
  }

  @Test
  void rendersListsAndCodeButNoForeignFormat() {
    String pod =
        """
        =head2 total

          total(1);
          ```

          total(2);

        =begin html

        <b>hidden</b>

        =end html

        =over

        =item *

        First

        =item tax

        Second

        =back

        =cut
        sub total {}
        """;
    assertThat(about(pod.replace("\n", "\r\n")))
        .contains("````perl\ntotal(1);\n```\n\ntotal(2);\n````\n\n- First\n\n**tax**\n\nSecond");
  }

  private static Optional<String> about(String pod) {
    return Pod.of(SourceFile.of(Path.of("/Shop.pm"), pod)).about("total").map(Prose::markdown);
  }
}
