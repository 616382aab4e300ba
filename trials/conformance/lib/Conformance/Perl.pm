package Conformance::Perl;

# Asks a real perl, through the witness, what the last line of each of some scripts does.

use v5.36;
use Exporter qw(import);
use FindBin qw($RealBin);

use Conformance::System qw(read_file write_file);

our @EXPORT_OK = qw(observe);

# Gives each trial a verdict: {outcome, message, added, kept, offers}. The last three are by name.
sub observe ($search_path, $jobs, @trials) {
    my @batches;
    push $batches[ $_ % $jobs ]->@*, $trials[$_] for keys @trials;
    my @children = map { _start($search_path, "batch$_", $batches[$_]->@*) } keys @batches;
    for my $child (@children) {
        waitpid $child, 0;
        die "The witness failed\n" if $?;
    }
    my %verdicts = map { _verdicts(read_file("batch$_.out")) } keys @batches;
    $_->{perl} = $verdicts{ $_->{file} } for @trials;
    return;
}

sub _start ($search_path, $batch, @trials) {
    write_file("$batch.in", join '', map { "$_->{file}\t$_->{line}\n" } @trials);
    my $child = fork // die "Cannot fork: $!\n";
    return $child if $child;
    open STDIN,  '<', "$batch.in"  or die "Cannot read $batch.in: $!\n";
    open STDOUT, '>', "$batch.out" or die "Cannot write $batch.out: $!\n";
    exec $^X, (map { "-I$_" } @$search_path), "$RealBin/witness" or die "Cannot run perl: $!\n";
}

sub _verdicts ($records) {
    my (%verdicts, $verdict);
    for (split /\n/, $records) {
        my ($kind, $first, $name, @place) = split /\t/;
        if ($kind eq 'file') {
            $verdict = $verdicts{$first} = { outcome => 'ended', added => {}, kept => {}, offers => {} };
        }
        elsif ($kind eq 'compiled' || $kind eq 'died') {
            $verdict->@{qw(outcome message)} = ($kind, $first);
        }
        elsif (defined $name) {
            $verdict->{$kind}{$name} = \@place;
        }
    }
    return %verdicts;
}

1;
