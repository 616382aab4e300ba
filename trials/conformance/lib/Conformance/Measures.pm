package Conformance::Measures;

# Compares our answers with perl's, and keeps the tally.

use v5.36;
use Cwd qw(realpath);
use List::Util qw(first head min);

use Conformance::System qw(read_file);

my @MEASURES = (
    [ 'no false error',   100, 'statements that perl compiles draw no error' ],
    [ 'quiet modules',    100, 'modules that perl loads draw no error' ],
    [ 'no false claim',   100, 'no name is listed wrongly, or left out of a complete list' ],
    [ 'complete',         93,  'statements that import something get the whole list' ],
    [ 'refusal seen',     93,  'statements that perl refuses draw an error' ],
    [ 'definition found', 93,  'imported named subs lead to the line that defines them' ],
);

sub new ($class) {
    return bless { map { $_->[0] => { tried => 0, misses => [] } } @MEASURES }, $class;
}

sub _count ($self, $measure, $subject, @faults) {
    $self->{$measure}{tried}++;
    push $self->{$measure}{misses}->@*, substr($subject, 0, 90) . "  @{[ head 3, @faults ]}" if @faults;
    return;
}

sub add_module ($self, $module, @errors) {
    return $self->_count('quiet modules', $module, @errors);
}

sub add_trial ($self, $trial, $ours, @errors) {
    my ($text, $perl) = $trial->@{qw(text perl)};
    if ($perl->{outcome} eq 'died') {
        return $self->_count('refusal seen', $text, @errors ? () : "perl: $perl->{message}");
    }
    return if $perl->{outcome} ne 'compiled';

    my %listed = map { $_->{name} => $_ } grep { $_->{package} eq $trial->{package} } $ours->{symbols}->@*;
    my @invented = map { "+$_" } grep { !$perl->{added}{$_} && !$perl->{kept}{$_} } sort keys %listed;
    my @missed = map { "-$_" } grep { !$listed{$_} } sort keys $perl->{added}->%*;
    $self->_count('no false error', $text, @errors);
    $self->_count('no false claim', $text, @invented, $ours->{complete} ? @missed : ());
    $self->_count('complete', $text, $ours->{reason} // (), @missed) if $perl->{added}->%*;
    $self->_add_definition($trial->{module}, $listed{$_}, $perl->{added}{$_} // []) for sort keys %listed;
    return;
}

# Perl knows where a sub's first statement is; the sub begins at the last `sub` up to there.
sub _add_definition ($self, $module, $symbol, $place) {
    my ($file, $line) = @$place;
    return if !$file || !-f $file || $self->{defined}{"$module $symbol->{name}"}++;
    my $lines = $self->{lines}{$file} //= [ split /\n/, read_file($file) ];
    my $start = first { $lines->[ $_ - 1 ] =~ /^[^#]*\bsub\b/ } reverse 1 .. min($line, scalar @$lines);
    return if !$start || $lines->[ $start - 1 ] !~ /\bsub\s+\w/;

    my $found = $symbol->{definition};
    my $agrees = $found && realpath($found->{file}) eq realpath($file) && $found->{line} == $start;
    return $self->_count('definition found', "$module $symbol->{name}", $agrees ? () : "is at $file:$start");
}

# Prints the table and some misses of each measure. Returns whether all reach their floors.
sub report ($self, $misses_shown) {
    my $passed = 1;
    for (@MEASURES) {
        my ($name, $floor, $meaning) = @$_;
        my ($tried, $misses) = $self->{$name}->@{qw(tried misses)};
        my $share = $tried ? 100 * ($tried - @$misses) / $tried : 0;
        printf "%-4s %-16s %5.1f%%  %4d of %4d  floor %3d%%  %s\n",
            $share < $floor ? 'FAIL' : 'ok', $name, $share, $tried - @$misses, $tried, $floor, $meaning;
        say '       ', substr $_, 0, 240 for head $share < $floor ? $misses_shown || 10 : $misses_shown, @$misses;
        $passed &&= $share >= $floor;
    }
    return $passed;
}

1;
