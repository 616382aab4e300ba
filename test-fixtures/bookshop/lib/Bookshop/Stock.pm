package Bookshop::Stock;

use strict;
use warnings;

use Exporter   qw(import);
use List::Util qw(first max);

our @EXPORT_OK = qw(find_book in_stock);

my @SHELF = (
    { title => 'Middlemarch', cents => 1250, copies => 3 },
    { title => 'Kokoro',      cents => 990,  copies => 0 },
    { title => 'Ficciones',   cents => 1100, copies => 1 },
);

sub find_book {
    my ($title) = @_;
    return first { $_->{title} eq $title } @SHELF;
}

sub in_stock {
    return grep { $_->{copies} > 0 } @SHELF;
}

1;
