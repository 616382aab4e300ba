package dev.perlcustoms.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.perlcustoms.ide.completion.Completion;
import dev.perlcustoms.ide.completion.Completions;
import dev.perlcustoms.ide.completion.Descriptions;
import dev.perlcustoms.ide.completion.KnownExports;
import dev.perlcustoms.ide.hover.Hovers;
import dev.perlcustoms.ide.hover.Signatures;
import dev.perlcustoms.ide.navigation.FindReferences;
import dev.perlcustoms.ide.navigation.GotoDefinition;
import dev.perlcustoms.ide.navigation.Hierarchy;
import dev.perlcustoms.ide.rename.Rename;
import dev.perlcustoms.semantics.search.SearchProgress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each feature on objects of known class. */
class KnownObjectsTest {
  private static final String CLASSES =
      """

      #- lib/Basket.pm
      package Basket;
      use Shop 'tax';
      sub new { bless {}, shift }
      sub add { my ($self, $item, $count) = @_; $self->weigh; $self }
      sub weigh { my $self = shift; 0 }
      sub _audit { 1 }
      1;

      =head2 add

      Puts it in.

      =cut
      #- lib/Cart.pm
      package Cart;
      use parent 'Basket';
      sub _oil { 1 }
      sub roll { shift->add(1) }
      sub weigh { my $me = shift; $me->SUPER::weigh + 9 }
      1;
      #- lib/Scale.pm
      package Scale;
      sub new { bless {}, shift }
      sub weigh { my $self = shift; $self->weigh }
      sub tare { shift->weigh }
      1;
      """;

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my $c = Cart->new; $c-><|>",
        "my $c = Cart->new;\n$c-><|>\nprint 1;",
        "my $c = Cart->new; if ($c-><|>",
        "sub f { my $c = Cart->new; for (1) { print(1, [ $c-><|>",
        "my $c = Cart->new; my %h = (a => $c->add(1, 2)\n  -><|>);",
        "Cart->new-><|>;"
      })
  void completesOwnBeforeInheritedAndPrivateLast(String code) {
    assertThat(complete("use Cart;\n" + code))
        .map(Completion::label)
        .containsExactly("roll", "weigh", "add", "can", "isa", "new", "_oil", "_audit");
  }

  @Test
  void completesOnAClassAnInvocantAndSuper() {
    assertThat(complete("use Cart;\nCart-><|>")).map(Completion::label).startsWith("new");
    assertThat(
            complete("package Trolley;\nuse parent 'Cart';\nsub go { my $it = shift; $it->ro<|> }"))
        .map(Completion::label)
        .contains("roll");
    assertThat(complete("package Trolley;\nuse parent 'Cart';\nsub go { shift->SUPER::<|> }"))
        .map(Completion::label)
        .contains("roll")
        .doesNotContain("go");
  }

  @Test
  void guessesForAnUnknownObjectButSelectsNoGuess() {
    assertThat(complete("$x->frobnicate; $y->fro<|>"))
        .map(Completion::label)
        .containsExactly("fro", "frobnicate");
  }

  @Test
  void describesAMethodWithoutItsInvocant() {
    EditorFixture fixture = open("use Cart;\nCart->new->ad<|>");
    Completion add =
        Completions.at(fixture.codebase(), KnownExports::new, fixture.file(), fixture.offset())
            .items()
            .get(0);
    Descriptions.Description description =
        Descriptions.of(fixture.codebase(), fixture.file(), add.subject());

    assertThat(
            List.of(
                add.parameters(),
                add.origin(),
                description.signature(),
                description.documentation().plain()))
        .containsExactly("($item, $count)", "Basket", "add($item, $count)", "Puts it in.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " leads to ",
      quoteCharacter = '§',
      textBlock =
          """
      use Cart; my $c = Cart->new; $c->add(1)->ro<|>ll; leads to lib/Cart.pm:4 roll
      use Cart; Cart->new->can('we<|>igh'); leads to lib/Cart.pm:5 weigh
      package T; use parent 'Cart'; sub go { shift->a<|>dd } leads to lib/Basket.pm:4 add
      package T; use parent 'Cart'; sub go { my $it = shift; $it->SUPER::we<|>igh } leads to lib/Cart.pm:5 weigh
      has all => (isa => 'ArrayRef[Maybe[Ca<|>rt]]'); leads to lib/Cart.pm:1 Cart
      has one => (isa => InstanceOf['Ca<|>rt']); leads to lib/Cart.pm:1 Cart
      """)
  void findsTheDefinition(String code, String target) {
    EditorFixture fixture = open(code);
    assertThat(fixture.show(fixture.ask(GotoDefinition::at).orElseThrow().to()))
        .containsExactly(target);
  }

  @Test
  void saysWhereAMethodIsInheritedFrom() {
    assertThat(open("use Cart; Cart->new->a<|>dd;").ask(Hovers::at).orElseThrow().text().plain())
        .contains("Method of Cart, inherited from Basket.", "Puts it in.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$c->add(1, <|>);", "if ($c->add($c->weigh(), <|>"})
  void helpsWithAMethodsArguments(String code) {
    Signatures.Help help =
        open("use Cart; my $c = Cart->new;\n" + code).ask(Signatures::at).orElseThrow();
    assertThat(help.parameters().get(help.active())).isEqualTo("$count");
  }

  @Test
  void listsTheCertainCallsBeforeThePossible() {
    EditorFixture fixture =
        open("use Cart; use Scale;\n$any->weigh;\nScale->new->weigh;\nCart->new->we<|>igh;");
    assertThat(
            FindReferences.inWorkspace(
                fixture.codebase(), fixture.file(), fixture.offset(), SearchProgress.NONE))
        .map(reference -> fixture.show(reference.span()))
        .startsWith("lib/Cart.pm:5 weigh", "main.pl:4 weigh")
        .contains("lib/Basket.pm:4 weigh", "main.pl:2 weigh")
        .doesNotContain("main.pl:3 weigh", "lib/Scale.pm:3 weigh");
  }

  @Test
  void findsOverridesAndWalksTheHierarchy() {
    EditorFixture fixture = open("use Basket; Basket->new->we<|>igh;");
    assertThat(fixture.show(fixture.ask(Hierarchy::implementations)))
        .containsExactly("lib/Cart.pm:5 weigh");

    Hierarchy.Type basket =
        Hierarchy.at(fixture.codebase(), fixture.file(), "use B".length()).orElseThrow();
    Hierarchy.Type cart =
        Iterables.getOnlyElement(
            Hierarchy.below(fixture.codebase(), basket.declaration().file().path(), basket.name()));
    assertThat(Hierarchy.above(fixture.codebase(), cart.declaration().file().path(), cart.name()))
        .containsExactly(basket);
  }

  @Test
  void renamesAMethodWithItsOverridesAndNoNamesake() {
    assertThat(
            rename(
                "use Cart; use Scale;\nmy $c = Cart->new; $c->we<|>igh; Scale->new->weigh;",
                "mass"))
        .isEqualTo(
            """
            lib/Basket.pm: sub add { my ($self, $item, $count) = @_; $self->mass; $self }
            lib/Basket.pm: sub mass { my $self = shift; 0 }
            lib/Cart.pm: sub mass { my $me = shift; $me->SUPER::mass + 9 }
            main.pl: my $c = Cart->new; $c->mass; Scale->new->weigh;
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '§',
      textBlock =
          """
      use Cart; Cart->ro<|>ll; $any->roll; | go | roll may be used as a method at main.pl:1.
      use Cart; Cart->a<|>dd; | roll | Cart already has roll, which would override it.
      package T; use parent 'Cart'; around roll => sub {}; Cart->ro<|>ll; | go | roll may be used by a method modifier at main.pl:1.
      use Cart; Cart->ro<|>ll; Cart->can($_) for qw(roll add); | go | roll may be used by a computed name at main.pl:1.
      use Cart; Cart->ro<|>ll; Cart->can($_) for 'add', @more; | go | roll may be used by a computed name at main.pl:1.
      package T; use Moo; has size => (is => 'ro'); T->new(size => 1)->si<|>ze; | bulk | size is generated at main.pl:1, and its name may be a key or an argument too.
      """)
  void refusesToRename(String code, String newName, String reason) {
    assertThatThrownBy(() -> rename(code, newName)).hasMessage(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cart->can($_) for qw(add weigh);",
        "for my $m ('add') { Cart->can($m) and Cart->$m }",
        "grep { Cart->can($_) } qw(add);"
      })
  void aLiteralListBlocksOnlyItsOwnNames(String code) {
    assertThat(rename("use Cart; Cart->ro<|>ll;\n" + code, "go")).contains("Cart->go");
  }

  private String rename(String code, String newName) {
    EditorFixture fixture = open(code);
    return fixture.changedLines(fixture.ask(Rename::at).to(newName));
  }

  private List<Completion> complete(String code) {
    EditorFixture fixture = open(code);
    return Completions.at(fixture.codebase(), KnownExports::new, fixture.file(), fixture.offset())
        .items();
  }

  private EditorFixture open(String code) {
    return EditorFixture.of(root, code + CLASSES);
  }
}
