package Bookshop::Basket;

use strict;
use warnings;

use Bookshop::Prices qw(total);

sub new {
    my ($class) = @_;
    return bless [], $class;
}

# Puts some copies of a book into the basket.
sub add_book {
    my ($self, $book, $copies) = @_;
    die
        unless $book;
    push @$self, ($book) x $copies;
    return $self;
}

sub net_price {
    my $self = shift;
    return
        total(@$self);
}

1;
