package Conformance::Statements;

# Makes up `use` lines for a module, right and wrong, from its manual and its export lists.

use v5.36;
use Exporter qw(import);
use List::Util qw(head uniq);

use Conformance::System qw(read_file);

our @EXPORT_OK = qw(from_export_lists from_manual);

my $MOST_OF_A_KIND = 4;

# The examples that stand on one line and name no variable.
sub from_manual ($module, $file) {
    my $pod_file = $file =~ s/\.pm\z/.pod/r;
    my $pod = join '', read_file(-f $pod_file ? $pod_file : $file) =~ /^(=[a-z].*?)(?:^=cut|\z)/msg;
    my @examples = $pod =~ /^[ \t]+(use \Q$module\E [^;\n#]+;)/mg;
    return head $MOST_OF_A_KIND, uniq grep { /\Ause \S+ +qw/ || !/[\$\@%]|\.\.\./ } @examples;
}

# @offered are the names and tags that perl found in the module's variables.
sub from_export_lists ($module, @offered) {
    my @tags  = sort grep { /\A:\w+\z/ } @offered;
    my @names = sort grep { /\A[\$\@%&*]?\w+\z/ } uniq @offered;
    my @lists = head $MOST_OF_A_KIND, @tags;
    if (@names) {
        my $initial = substr $names[-1] =~ s/\A\W//r, 0, 1;
        push @lists, "@names", $names[0], "$names[0] $names[-1]_misspelt", "/^$initial/";
        push @lists, "$tags[0] !$names[0]", ':misspelt' if @tags;
    }
    return (map { "use $module qw($_);" } uniq @lists), @names ? "use $module 9999;" : ();
}

1;
