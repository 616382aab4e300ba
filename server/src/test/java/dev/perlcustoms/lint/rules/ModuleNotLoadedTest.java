package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ModuleNotLoadedTest extends RuleTest {
  ModuleNotLoadedTest() {
    super("module-not-loaded");
  }

  @Test
  void reportsEachModuleOnce() {
    check(
        """
        use strict;
        package Inline::Tag { sub new { } }
        Inline::Tag->new;
        Cart->new;
        ^^^^ warning module-not-loaded: Nothing here loads Cart
        Cart->new;
        print Shop::total();
        #     ^^^^ module-not-loaded
        STDOUT->flush;
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void aClassInAnImportListMayBeLoadedByIt() {
    check(
        """
        use Rig;
        Web::App->new;
        Catalyst::Plugin::Till->new;
        Web::Other->new;
        ^^^^^^^^^^ module-not-loaded
        #- lib/Rig.pm
        package Rig; use Driver 'Web::App'; 1;
        #- lib/Driver.pm
        package Driver; sub import { } 1;
        #- lib/Catalyst.pm
        package Catalyst; 1;
        #- lib/Web/App.pm
        package Web::App; use Catalyst 'Till'; sub new { } 1;
        #- lib/Catalyst/Plugin/Till.pm
        package Catalyst::Plugin::Till; sub new { } 1;
        #- lib/Web/Other.pm
        package Web::Other; sub new { } 1;
        """);
  }

  @Test
  void aRoleMayLoadItInAMethod() {
    check(
        """
        #- lib/Till.pm
        package Till;
        sub with { }
        with 'Dumping';
        sub show { Data::Dumper->new }
        #          ^^^^^^^^^^^^ hint module-not-loaded
        1;
        #- lib/Dumping.pm
        package Dumping; sub prepare { require Data::Dumper } 1;
        """);
  }

  @Test
  void theRequireMethodLoads() {
    check(
        """
        use Front;
        Cart->new;
        #- lib/Front.pm
        package Front; use UNIVERSAL::require; Cart->require; 1;
        #- lib/Cart.pm
        package Cart; sub new { } 1;
        """);
  }

  @Test
  void aFinderMayBeGivenAFullNamespace() {
    check(
        """
        use Schema;
        shop::rows::order->new;
        #- lib/Schema.pm
        package Schema;
        sub load_namespaces { }
        __PACKAGE__->load_namespaces(result_namespace => '+shop::rows');
        1;
        #- lib/shop/rows/order.pm
        package shop::rows::order; sub new { } 1;
        """);
  }

  @Test
  void followsWhatTheFileLoads() {
    check(
        """
        use Front;
        Cart->new;
        sub later { require Shop; Shop::total() }
        eval { Data::Dumper->new };
        #- lib/Front.pm
        package Front;
        use Cart ();
        1;
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void leavingItToTheProgramIsAHint() {
    check(
        """
        use Cart;
        use Page;
        #- lib/Page.pm
        package Page;
        sub show { Cart->new, Shop::tax() }
        #          ^^^^ hint module-not-loaded
        #                     ^^^^ warning module-not-loaded
        1;
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void aFinderLoadsAllBelowIt() {
    check(
        """
        use Schema;
        Schema::Book->find;
        #- lib/Schema.pm
        package Schema;
        sub load_namespaces { }
        __PACKAGE__->load_namespaces;
        1;
        #- lib/Schema/Book.pm
        package Schema::Book;
        sub find { }
        """);
  }

  @Test
  void reportsParentsAndMisspeltClasses() {
    check(
        """
        package Trolley;
        our @ISA = ('Cart');
        #            ^^^^ module-not-loaded
        use Shop ();
        Sohp->total;
        ^^^^ module-not-loaded: Did you mean Shop?
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void addingTheLineIsUnsafe() {
    assertThat(fixedUnsafely("use strict;\nShop::tax();\n"))
        .isEqualTo("use strict;\nuse Shop ();\nShop::tax();\n");
  }
}
