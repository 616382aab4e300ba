package Bookshop::Prices;

use strict;
use warnings;

use Carp       qw(croak);
use Exporter   qw(import);
use List::Util qw(sum0);

use constant { VAT_BOOKS => 0.07, VAT_OTHER => 0.19 };

our $VERSION = '1.2';

our %EXPORT_TAGS = (
    sums  => [qw(total with_vat)],
    rates => [ map {"VAT_$_"} qw(BOOKS OTHER) ],
);
our @EXPORT_OK = ( 'format_price', map {@$_} values %EXPORT_TAGS );

sub total {
    my @books = @_;
    return sum0 map { $_->{cents} } @books;
}

sub with_vat {
    my ( $cents, $rate ) = @_;
    croak 'A price cannot be negative' if $cents < 0;
    return int( $cents * ( 1 + $rate ) + 0.5 );
}

sub format_price {
    my ($cents) = @_;
    return sprintf '%d.%02d EUR', $cents / 100, $cents % 100;
}

1;

__END__

=head1 NAME

Bookshop::Prices - sums and taxes, in cents

=head1 FUNCTIONS

=head2 total(@books)

The net price of some books.

=head2 with_vat($cents, $rate)

A net price with tax added, rounded to the cent.

=head2 format_price($cents)

A price as it is printed on a receipt, such as C<12.50 EUR>.

=cut
