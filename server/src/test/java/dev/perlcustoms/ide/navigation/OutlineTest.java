package dev.perlcustoms.ide.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.ide.EditorFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlineTest {
  @TempDir Path root;

  @Test
  void listsWhatAPackageDefines() {
    EditorFixture fixture = EditorFixture.of(root, "");
    assertThat(
            Outline.of(fixture.codebase(), root.resolve("lib/Shop.pm")).stream()
                .flatMap(Outline.Entry::withMembers))
        .map(entry -> (entry.name() + " " + entry.detail()).strip())
        .containsExactly(
            "Shop 1.5",
            ":money",
            "$RATE exported",
            "greet exported by default",
            "total exported",
            "tax exported",
            "secret");
  }

  @Test
  void leavesOutImports() {
    EditorFixture fixture = EditorFixture.of(root, "use Shop;\nsub own {}\n");
    assertThat(Outline.of(fixture.codebase(), fixture.file()))
        .map(Outline.Entry::name)
        .containsExactly("own");
  }

  @Test
  void searchesTheWorkspace() {
    EditorFixture fixture = EditorFixture.of(root, "sub subtotal {}\n");
    assertThat(Outline.search(fixture.codebase(), "TOTAL"))
        .map(Outline.Entry::name)
        .containsExactly("total", "subtotal");
    assertThat(Outline.search(fixture.codebase(), "Shop::tot"))
        .map(Outline.Entry::name)
        .containsExactly("total");
  }
}
