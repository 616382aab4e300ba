package Subject 1.02;
use v5.20;
use warnings;
use parent -norequire, 'Exporter';
use Exporter 5.57 ();
use Carp qw(croak);
use List::Util 1.45 qw(
    first sum    # totals
);
use constant { RATE => 0.2, UNITS => [qw(kg m)] };
use if $] < 5.022, 'Scalar::Util' => 'blessed';

our @EXPORT      = qw(total $CURRENCY);
our %EXPORT_TAGS = (sums => [qw(total &tax)], units => [map { "in_$_" } @{+UNITS}]);
our @EXPORT_OK   = (map(@$_, values %EXPORT_TAGS), 'RATE');
$EXPORT_TAGS{all} = [@EXPORT, @EXPORT_OK];
our $CURRENCY = $ENV{CURRENCY} // 'EUR';

BEGIN {
    no strict 'refs';
    for my $unit (qw(kg m)) {
        *{__PACKAGE__ . "::in_$unit"} = sub { sprintf '%d %s', shift, $unit };
    }
    eval <<"END" or die $@;
sub tax { \$_[0] * @{[ RATE ]} }
1;
END
}

sub import {
    my ($class, @names) = @_;
    s/^-(\w+)$/:\L$1/ for @names;
    @_ = ($class, grep { !/\A_/ } @names);
    goto &{ Exporter->can('import') };
}

=head2 total(@prices)

Their sum, with C<tax>.

=cut

sub total {
    my $net = sum(0, @_) or croak "no prices in '$CURRENCY'";
    return $net + tax($net) / 1;    ## no customs (unused-import)
}

1;
__DATA__
kg=1000
