package dev.perlcustoms.lsp.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrisTest {
  @Test
  void readsUrisAsClientsWriteThem() {
    assertThat(Uris.file("file:///a%20b/c [1].pl")).contains(Path.of("/a b/c [1].pl"));
    assertThat(Uris.file("file://localhost/a/../b.pl")).contains(Path.of("/b.pl"));
    assertThat(Uris.file("file:/a.pl")).contains(Path.of("/a.pl"));
    assertThat(Uris.file("untitled:Untitled-1")).isEmpty();
    assertThat(Uris.file("file:///a%zz")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "file:///c%3A/My%20Shop/a.pl, C:/My Shop/a.pl",
    "file:///C:/shop/a.pl, C:/shop/a.pl",
    "file:/c:/a.pl, C:/a.pl",
    "file://server/share/a.pl, //server/share/a.pl",
    "file:////server/share/a.pl, //server/share/a.pl",
    "file://wsl%24/Debian/a.pl, //wsl$/Debian/a.pl"
  })
  void readsDrivesAndSharesOnWindows(String uri, String path) {
    assertThat(Uris.pathText(uri, /* windows= */ true)).contains(path);
  }

  @Test
  void knowsNoOtherHostElsewhere() {
    assertThat(Uris.pathText("file://server/share/a.pl", /* windows= */ false)).isEmpty();
  }

  @Test
  void keepsTheSpellingOfAFolder() {
    assertThat(Uris.below("file:///c%3A/shop", Path.of("lib", "A b#.pm")))
        .isEqualTo("file:///c%3A/shop/lib/A%20b%23.pm");
  }
}
