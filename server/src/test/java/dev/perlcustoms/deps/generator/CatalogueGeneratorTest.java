package dev.perlcustoms.deps.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry.Trait;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogueGeneratorTest {
  @TempDir Path folder;

  @Test
  void entriesHaveNamesParentsAndWhatIsNotKnown() throws Exception {
    new ProjectText(
            """
        #- modules.tsv
        Shop\t9\tShop\tlibshop-perl
        Shop::Till\t9\tShop\tlibshop-perl
        Shop::Magic\t9\tShop\tlibshop-perl
        Shop::Gone\t9\tShop\tlibshop-perl
        #- lib/Shop.pm
        package Shop; our $VERSION = '1.5'; use Exporter 'import';
        our @EXPORT = qw(total $RATE); our @EXPORT_OK = ('tax', 'no name!');
        our %EXPORT_TAGS = (all => [qw(total &tax)]);
        sub total { } sub tax { } 1;
        #- lib/Shop/Till.pm
        package Shop::Till; use Shop; use parent 'Shop::Drawer'; sub ring { } 1;
        #- lib/Shop/Drawer.pm
        package Shop::Drawer; sub close { } 1;
        #- lib/Shop/Magic.pm
        package Shop::Magic; use parent 'Shop::Till';
        sub import { eval $ENV{CODE} } sub AUTOLOAD { } $SIG{INT} = 'IGNORE'; 1;
        """)
        .writeTo(folder);

    List<CatalogueEntry> entries = CatalogueGenerator.generate(folder);

    assertThat(entries)
        .extracting(entry -> entry.assumption().release())
        .containsExactly("Shop 1.5", "Shop::Till 9", "Shop::Magic 9");
    CatalogueEntry shop = entries.get(0);
    assertThat(shop.defaults()).containsExactly("$RATE", "total");
    assertThat(shop.optional()).containsExactly("tax");
    assertThat(shop.tags().get("all")).containsExactly("tax", "total");
    assertThat(shop.traits()).containsExactly(Trait.LOADS_QUIETLY);
    CatalogueEntry till = entries.get(1);
    assertThat(till.exporter()).isNull();
    assertThat(till.parents()).isEmpty();
    assertThat(till.subs().entries())
        .containsExactly(
            Map.entry("Shop", "total"),
            Map.entry("Shop::Drawer", "close"),
            Map.entry("Shop::Till", "ring"));
    CatalogueEntry magic = entries.get(2);
    assertThat(magic.parents()).containsExactly("Shop::Till");
    assertThat(magic.traits())
        .contains(Trait.OWN_IMPORT, Trait.MORE_SUBS, Trait.MORE_BY_DEFAULT)
        .doesNotContain(Trait.LOADS_QUIETLY);
  }

  @Test
  void aLibraryThatTheModuleDoesNotLoadItselfGivesItsSubs() throws Exception {
    new ProjectText(
            """
        #- modules.tsv
        Hosted\t9\tHosted\tlibhosted-perl
        Hosted::Part\t9\tHosted\tlibhosted-perl
        Hosted::Plain\t9\tHosted\tlibhosted-perl
        #- lib/Hosted.pm
        package Hosted; 1;
        #- lib/Hosted/Part.pm
        package Hosted::Part; 1;
        #- lib/Hosted/Plain.pm
        package Hosted::Plain; 1;
        """)
        .writeTo(folder);
    ProjectText.write(
        folder.resolve("lib/auto/Hosted/Hosted.so"),
        "\0Hosted::add\0Hosted::Part::size\0Un::Hosted::no\0");

    assertThat(CatalogueGenerator.generate(folder))
        .extracting(entry -> entry.subs().values().asList(), entry -> entry.is(Trait.MORE_SUBS))
        .containsExactly(
            tuple(List.of("add"), true), tuple(List.of("size"), true), tuple(List.of(), false));
  }
}
