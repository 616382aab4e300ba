package dev.perlcustoms.workspace.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CatalogueTest {
  private static byte[] stored(List<CatalogueEntry> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Catalogue.write(entries, bytes);
    return bytes.toByteArray();
  }

  @Test
  void theBundledOneIsLargeSmallAndHoldsOnlyNames() throws IOException {
    List<String> names = Catalogue.bundled().moduleNames();

    assertThat(names)
        .hasSizeGreaterThan(3_000)
        .isSorted()
        .contains("DBI", "Moo", "Test::Deep", "POSIX");
    assertThat(Resources.toByteArray(Resources.getResource(Catalogue.class, "modules.bin")).length)
        .isLessThanOrEqualTo(2_000_000);
    assertThat(EntryFormat.write(Catalogue.bundled().find("DBI").orElseThrow()))
        .matches("[\\w:.$@%*+ \n-]+");
  }

  @Test
  void entriesComeBackFromEveryBlockAndTheirOrderDoesNotMatter() throws IOException {
    List<String> names = Catalogue.bundled().moduleNames();
    List<CatalogueEntry> entries =
        IntStream.range(0, names.size() / 20)
            .mapToObj(at -> Catalogue.bundled().find(names.get(at * 20)).orElseThrow())
            .toList();

    Catalogue copy = Catalogue.read(new ByteArrayInputStream(stored(entries)));

    assertThat(entries).allSatisfy(entry -> assertThat(copy.find(entry.module())).contains(entry));
    assertThat(stored(Lists.reverse(entries))).isEqualTo(stored(entries));
  }

  @Test
  void whatIsNoEntryIsNotFound() {
    assertThat(List.of("", "A", "DB", "optional", "zzz", "DBI 1", "Path::Tin"))
        .filteredOn(name -> Catalogue.bundled().find(name).isPresent())
        .containsOnly("DB");
  }

  @Test
  void coreModulesComeWithThePerlsThatHadThem() {
    CoreModule cgi = CoreModules.of("CGI").orElseThrow();
    CoreModule parent = CoreModules.of("parent").orElseThrow();

    assertThat(CoreModules.contains("CGI")).isFalse();
    assertThat(cgi.removedIn()).contains("5.22.0");
    assertThat(cgi.versionIn("5.20.3")).contains("3.65");
    assertThat(cgi.versionIn("5.40.0")).isEmpty();
    assertThat(parent.since()).isEqualTo("5.10.1");
    assertThat(parent.versionIn("5.10.0")).isEmpty();
    assertThat(CoreModules.of("Moose")).isEmpty();
    assertThat(CoreModules.comesWith("Test2::V0", "5.38.2")).isFalse();
    assertThat(CoreModules.comesWith("Test2::V0", "5.40.0")).isTrue();
    assertThat(CoreModules.comesWith("source::encoding", "5.42.0")).isTrue();
  }
}
