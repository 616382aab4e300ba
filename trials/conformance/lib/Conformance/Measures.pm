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
    [ 'quiet calls',      100, 'calls that perl can make draw no warning' ],
    [ 'call followed',    85,  'calls of named subs lead to the line that defines them' ],
    [ 'typo seen',        70,  'calls with two letters swapped draw a warning' ],
    [ 'dropped use seen', 50,  'calls whose `use` line is removed draw a warning' ],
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

sub _add_definition ($self, $module, $symbol, $place) {
    return if $self->{defined}{"$module $symbol->{name}"}++;
    my $found = $symbol->{definition};
    return $self->_compare_places('definition found', "$module $symbol->{name}", $place, $found && [ $found->@{qw(file line)} ]);
}

sub add_call ($self, $call, @findings) {
    return $self->_count('quiet calls', _describe($call), map { $_->{message} } @findings);
}

sub add_lead ($self, $call) {
    return $self->_compare_places('call followed', _describe($call), $call->@{qw(place leads_to)});
}

sub add_typo ($self, $call, @findings) {
    return $self->_count('typo seen', _describe($call), @findings ? () : $call->{kind});
}

sub add_dropped_use ($self, $call, @findings) {
    return $self->_count('dropped use seen', _describe($call), @findings ? () : "without $call->{used}");
}

sub _describe ($call) {
    return "$call->{module} line $call->{line}: $call->{target}$call->{name}";
}

# Perl knows where a sub's first statement is; the sub begins at the last `sub` up to there.
sub _compare_places ($self, $measure, $subject, $perls, $ours) {
    my ($file, $line) = @$perls;
    return if !$file || !-f $file;
    my $lines = $self->{lines}{$file} //= [ split /\n/, read_file($file) ];
    my $start = first { $lines->[ $_ - 1 ] =~ /^[^#]*\bsub\b/ } reverse 1 .. min($line, scalar @$lines);
    return if !$start || $lines->[ $start - 1 ] !~ /\bsub\s+\w/;

    my $agrees = $ours && realpath($ours->[0]) eq realpath($file) && $ours->[1] == $start;
    return $self->_count($measure, $subject, $agrees ? () : "is at $file:$start");
}

# Prints the table and some misses of each measure. Returns whether all reach their floors.
sub report ($self, $misses_shown) {
    my $passed = 1;
    for (@MEASURES) {
        my ($name, $floor, $meaning) = @$_;
        my ($tried, $misses) = $self->{$name}->@{qw(tried misses)};
        my $share = $tried ? 100 * ($tried - @$misses) / $tried : 100;
        printf "%-4s %-16s %5.1f%%  %5d of %5d  floor %3d%%  %s\n",
            $share < $floor ? 'FAIL' : 'ok', $name, $share, $tried - @$misses, $tried, $floor, $meaning;
        say '       ', substr $_, 0, 240 for head $share < $floor ? $misses_shown || 10 : $misses_shown, @$misses;
        $passed &&= $share >= $floor;
    }
    return $passed;
}

1;
