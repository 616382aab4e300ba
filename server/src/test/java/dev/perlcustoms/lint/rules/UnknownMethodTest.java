package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnknownMethodTest extends RuleTest {
  UnknownMethodTest() {
    super("unknown-method");
  }

  @Test
  void knowsTheClassOfNamesVariablesAndChains() {
    check(
        """
        use Cart;
        Cart->create;
        #     ^^^^^^ unknown-method: Cart has no method
        my $cart = Cart->new;
        $cart->ad_item(1);
        #      ^^^^^^^ unknown-method: Did you mean add_item?
        $cart->add_item(1)->basket->empty;
        #                           ^^^^^ unknown-method
        my $old = new Cart;
        $old->empty;
        #     ^^^^^ unknown-method
        $cart->isa('Cart') && $cart->add_item;
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void aVariableThatMayHoldSeveralThingsIsUnknown() {
    check(
        """
        use Cart;
        my $either = Cart->new;
        $either = $ARGV[0] if @ARGV;
        $either->empty;
        my $given = Cart->new;
        fill(\\$given);
        $given->empty;
        for my $each (Cart->new, @ARGV) { $each->empty }
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void findsTheInvocantWhateverItIsCalled() {
    check(
        """
        package Trolley;
        use parent 'Cart';
        sub one { my $self = shift; $self->empty }
        #                                  ^^^^^ unknown-method
        sub two { my ($trolley) = @_; $trolley->add_itme }
        #                                       ^^^^^^^^ unknown-method: add_item
        sub three { shift->bakset }
        #                  ^^^^^^ unknown-method: basket
        sub four { my $self = shift; $self->SUPER::one }
        #                                          ^^^ unknown-method: inherits no method
        sub five { shift->basket }
        sub no_method { my ($node) = @_; $node->children }
        sub callback { sub { my $self = shift; $self->render } }
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void othersMaySupplyAMethod() {
    check(
        """
        #- lib/Shape.pm
        package Shape;
        sub new { bless {}, shift }
        sub show { my $self = shift; $self->area, $self->colour }
        #                                                ^^^^^^ unknown-method
        sub turn { my $self = shift; $self->show; $self->rotate if $self->can('rotate') }
        #- lib/Disc.pm
        package Disc;
        use parent 'Shape';
        sub area { 3 }
        #- lib/Printable.pm
        package Printable;
        sub show { my $self = shift; $self->as_text }
        #- lib/Child.pm
        package Child;
        use parent 'Absent::Parent';
        sub show { my $self = shift; $self->inherited }
        """);
  }

  @Test
  void aSlipIsReportedEvenBesideAutoload() {
    check(
        """
        package Row;
        sub new { bless {}, shift }
        sub AUTOLOAD { }
        sub update { my $self = shift; $self->title; $self->udpate }
        #                                                   ^^^^^^ unknown-method: update
        """);
  }

  @Test
  void followsAttributes() {
    check(
        """
        package Order;
        use Moose;
        use Cart;
        has cart => (is => 'ro', isa => 'Maybe[Cart]');
        has spare => (is => 'ro', default => sub { Cart->new });
        sub fill { my $self = shift; $self->cart->add_item->empty }
        #                                                   ^^^^^ unknown-method: Cart
        sub swap { my $self = shift; $self->spare->add_tiem; $self->spare->drain }
        #                                          ^^^^^^^^ unknown-method
        #- lib/Cart.pm
        package Cart;
        sub new { my $class = shift; bless {}, $class }
        sub add_item { my ($self) = @_; return $self }
        sub basket { Cart->new }
        1;
        """);
  }

  @Test
  void anXsModuleBesideAClassMayAddToIt() {
    check(
        """
        use Till::Drawer;
        Till::Drawer->unlock;
        #- lib/Till/Drawer.pm
        package Till::Drawer; sub new { bless {} } 1;
        #- lib/Till/XS.pm
        package Till::XS; require XSLoader; XSLoader::load(__PACKAGE__); 1;
        """);
  }

  @Test
  void everyClassMayHaveRequireAndUse() {
    check("package Till; sub new { bless {} } Till->require; Till->use;\n");
  }

  @Test
  void aMockTellsOnlyTestsAboutItsClass() {
    check(
        """
        #- lib/Till.pm
        package Till;
        sub open_drawer { Drawer::Port->connect }
        #- t/fake/windows/Drawer/Port.pm
        package Drawer::Port;
        sub new { bless {} }
        1;
        """);
  }

  @Test
  void anAbsentParentMayHaveANearName() {
    check(
        "package Stamp; use parent 'Absent::Date'; sub strptime { } sub show { my $self = shift;"
            + " $self->strftime }\n");
  }

  @Test
  void offersTheNearName() {
    assertThat(fixedUnsafely("package Till; sub new { bless {} } sub ring { } Till->rnig;\n"))
        .endsWith("Till->ring;\n");
  }

  @Test
  void givesUpOnAMazeOfVariables() {
    StringBuilder code =
        new StringBuilder("package Till; sub new { bless {} } my $v0 = Till->new;\n");
    for (int level = 1; level <= 10; level++) {
      code.append("my $v%d;".formatted(level))
          .append("$v%d = $v%d;".formatted(level, level - 1).repeat(50));
    }
    check(code + "\n$v10->empty;\n$v1->empty;\n#    ^^^^^ unknown-method\n");
  }

  @Test
  void aSwapInAnXsOrUniversalMethod() {
    check(
        """
        use Digest::SHA;
        use Absent;
        Digest::SHA->new->hexdigets;
        #                 ^^^^^^^^^ unknown-method: hexdigest
        Absent->VERSINO(2);
        #       ^^^^^^^ unknown-method: VERSION
        """);
  }

  @Test
  void aClassThatASharedObjectNamesIsNoSub() {
    check(
        """
        use IO::File;
        IO::File->new->binmdoe;
        #              ^^^^^^^ unknown-method: binmode
        """);
  }
}
