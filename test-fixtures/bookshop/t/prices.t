use strict;
use warnings;

use Test::More;

use Bookshop::Prices 1.2 qw(:rates with_vat format_price);

is with_vat( 1000, VAT_BOOKS ), 1070,        'books have the lower rate';
is format_price(1205),          '12.05 EUR', 'cents have two digits';

done_testing;
