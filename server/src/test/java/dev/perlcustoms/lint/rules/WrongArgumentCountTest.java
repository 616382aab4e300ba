package dev.perlcustoms.lint.rules;

import org.junit.jupiter.api.Test;

class WrongArgumentCountTest extends RuleTest {
  WrongArgumentCountTest() {
    super("wrong-argument-count");
  }

  @Test
  void holdsCallsAgainstSignatures() {
    check(
        """
        use v5.36;
        package Till;
        sub new ($class) { bless {}, $class }
        sub ring ($self, $price, $count = 1) { }
        sub sum ($first, @rest) { }
        my $till = Till->new;
        $till->ring;
        #      ^^^^ wrong-argument-count: takes 1-2 arguments, but is given 0
        $till->ring(1, 2, 3, @ARGV);
        #      ^^^^ wrong-argument-count: at least 3
        $till->ring(@ARGV) + $till->ring(1, sum(1)) + ring($till, 1);
        my $none = sum();
        #          ^^^ wrong-argument-count: 1 or more
        eval { sum() };
        """);
  }

  @Test
  void aPrototypeCountsOnlyForPlainCallsBelowIt() {
    check(
        """
        early(1, 2);
        sub early ($) { }
        print early(1, 2);
        #     ^^^^^ wrong-argument-count: takes 1 argument
        early(@ARGV) + &early(1, 2) + main->early(1, 2);
        """);
  }

  @Test
  void aSubclassMayTakeOtherArguments() {
    check(
        """
        #- lib/Job.pm
        package Job;
        use v5.36;
        sub run ($self) { }
        sub start ($self) { $self->run(1) }
        #- lib/Backup.pm
        package Backup;
        use v5.36;
        use parent 'Job';
        sub run ($self, $level) { }
        """);
  }

  @Test
  void emptyParenthesesAreNoPrototypeUnderSpiffy() {
    check("package Till; use Spiffy -Base; sub total() { } total(1);\n");
  }

  @Test
  void aStatementThatIsGivenTheNameMayWrapTheSub() {
    check(
        """
        use v5.36;
        sub signature_for { }
        sub checked { }
        signature_for [qw(insert)] => (named => []);
        checked update => (named => []);
        sub insert ($arg) { }
        sub update ($arg) { }
        sub remove ($arg) { }
        insert(into => 'orders');
        update(table => 'orders');
        remove(from => 'orders');
        ^^^^^^ wrong-argument-count
        """);
  }
}
