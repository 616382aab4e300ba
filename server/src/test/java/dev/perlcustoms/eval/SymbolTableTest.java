package dev.perlcustoms.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SymbolTableTest {
  @TempDir Path root;

  private SymbolTable symbols(String project) {
    TinyWorkspace workspace = new TinyWorkspace(root);
    new ProjectText(project).writeTo(root);
    return workspace.analyze(workspace.open(Machine.AS_IT_IS), "main.pl").symbols();
  }

  private static List<String> reached(SymbolTable symbols, String packageName, String... names) {
    return Stream.of(names)
        .filter(
            name ->
                symbols.openings(packageName).stream().anyMatch(opening -> opening.mayDefine(name)))
        .toList();
  }

  @Test
  void methodOrderIsDepthFirstAndSaysWhenParentsAreUnknown() {
    SymbolTable symbols =
        symbols(
            """
        package Top; package Left; @ISA = 'Top'; package Right; @ISA = 'Top';
        package Both; @ISA = qw(Left Right);
        package Vague; @ISA = ('Left', $ENV{PARENT});
        """);
    assertThat(symbols.methodOrder("Both").texts()).containsExactly("Both", "Left", "Top", "Right");
    assertThat(symbols.methodOrder("Both").reason()).isNull();
    assertThat(symbols.methodOrder("Vague").reason()).contains("environment");
  }

  @Test
  void loadedFilesAreTheKeysOfInc() {
    WordList loaded =
        symbols(
                """
        use Shop;
        #- lib/Shop.pm
        package Shop; require Till; 1;
        #- lib/Till.pm
        package Till; 1;
        """)
            .loadedFiles();
    assertThat(loaded.texts()).contains("Shop.pm", "Till.pm");
    assertThat(loaded.reason()).isNull();
    assertThat(symbols("BEGIN { require $ENV{PLUGIN} }").loadedFiles().reason()).isNotNull();
  }

  @Test
  void anOpeningNamesItsKindAndModule() {
    SymbolTable symbols = symbols("package Lazy; sub AUTOLOAD {} package Needy; use No::Such;");
    assertThat(symbols.openings("Lazy"))
        .extracting(Opening::kind)
        .containsExactly(Opening.Kind.AUTOLOAD);
    Opening absent = symbols.openings("Needy").get(0);
    assertThat(absent.kind()).isEqualTo(Opening.Kind.ABSENT_MODULE);
    assertThat(absent.module()).isEqualTo("No::Such");
  }

  @Test
  void aPartlyKnownNameReachesOnlyWhatFitsIt() {
    SymbolTable symbols =
        symbols("package Maker; BEGIN { $Maker::{qq{get_$ENV{FIELD}}} = sub {} }");
    assertThat(reached(symbols, "Maker", "get_size", "set_size")).containsExactly("get_size");
  }

  @Test
  void subsInASharedObjectAreFound() {
    SymbolTable symbols =
        symbols(
            """
        use Fast;
        #- lib/Fast.pm
        package Fast; require XSLoader; XSLoader::load(); 1;
        #- lib/auto/Fast/Fast.so
        \0Fast::run\0LIMIT\0
        """);
    assertThat(symbols.symbol("Fast", "run")).get().matches(Symbol::certain);
    assertThat(symbols.method("Fast", "run")).get().matches(Symbol::certain);
    assertThat(symbols.subs("Fast")).extracting(Symbol::name).containsExactly("run");
    assertThat(reached(symbols, "Fast", "LIMIT", "walk")).containsExactly("LIMIT");
  }

  @Test
  void anAbsentModuleReachesTheNamesThatItIsAskedFor() {
    SymbolTable symbols = symbols("use No::Such qw(roll toss); roll();");
    assertThat(reached(symbols, "main", "roll", "toss", "spin")).containsExactly("roll", "toss");
    assertThat(reached(symbols("use No::Such level => 2;"), "main", "spin")).isNotEmpty();
  }

  @Test
  void anAbsentParentLeavesOnlyTheMethodOrderOpen() {
    SymbolTable symbols =
        symbols(
            """
        use Child;
        #- lib/Child.pm
        package Child; use parent 'No::Such'; __PACKAGE__->make_accessors('size'); 1;
        """);
    assertThat(symbols.methodOrder("Child").texts()).containsExactly("Child", "No::Such");
    assertThat(symbols.methodOrder("Child").reason()).contains("No::Such");
    assertThat(reached(symbols, "Child", "size", "get_size", "colour"))
        .containsExactly("size", "get_size");
    assertThat(reached(symbols, "main", "size")).isEmpty();
  }

  @Test
  void c3PutsASharedAncestorLast() {
    SymbolTable symbols =
        symbols(
            """
        package Top; package Left; @ISA = 'Top'; package Right; @ISA = 'Top';
        package Both; use mro 'c3'; @ISA = qw(Left Right);
        """);
    assertThat(symbols.methodOrder("Both").texts()).containsExactly("Both", "Left", "Right", "Top");
  }

  @Test
  void aClassHasAConstructorAndReaders() {
    SymbolTable symbols =
        symbols(
            """
        use feature 'class';
        class Circle { field $radius :param :reader; field $fill :reader(colour); field $secret; }
        """);
    assertThat(symbols.subs("Circle"))
        .extracting(Symbol::name)
        .containsExactly("colour", "new", "radius");
    assertThat(symbols.openings("Circle")).isEmpty();
  }
}
