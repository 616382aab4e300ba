package Conformance::Perl;

# A real perl, which is asked through the witnesses what statements do and what calls reach.

use v5.36;
use FindBin qw($RealBin);
use List::Util qw(first);

use Conformance::System qw(output_of read_file write_file);

sub new ($class, %fields) {
    return bless { %fields{qw(program search_path jobs)} }, $class;
}

sub version ($self) {
    return output_of($self->{program}, '-e', 'printf "%vd", $^V');
}

# The files of those of these modules that come with it, by name.
sub own_modules ($self, @modules) {
    my @folders = split /\n/, output_of($self->{program}, '-le', 'print for @INC');
    my %files;
    for my $module (@modules) {
        my $path = $module =~ s{::}{/}gr;
        $files{$module} = first { -f } map { "$_/$path.pm" } @folders;
    }
    return map { $_ => $files{$_} } grep { $files{$_} } @modules;
}

# Gives each trial a verdict: {outcome, message, added, kept, offers}. The last three are by name.
sub observe ($self, @trials) {
    my (%verdicts, $verdict);
    for ($self->_ask('witness', map { "$_->{file}\t$_->{line}" } @trials)) {
        my ($kind, $first, $name, @place) = @$_;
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
    $_->{perl} = $verdicts{ $_->{file} } for @trials;
    return;
}

# Takes [folder, file, calls...]. Returns [outcome, source, line] by the file's path and the call.
sub resolve ($self, @requests) {
    my %verdicts;
    for ($self->_ask('call-witness', map { join "\t", @$_ } @requests)) {
        my ($path, $call, @verdict) = @$_;
        $verdicts{$path}{$call} = \@verdict;
    }
    return \%verdicts;
}

# Shares the requests among some runs of a witness, and returns the fields of each of its records.
sub _ask ($self, $witness, @requests) {
    my @batches;
    push $batches[ $_ % $self->{jobs} ]->@*, $requests[$_] for keys @requests;
    my @children = map { $self->_start($witness, "batch$_", $batches[$_]->@*) } keys @batches;
    for my $child (@children) {
        waitpid $child, 0;
        die "The witness failed\n" if $?;
    }
    return map { [ split /\t/ ] } map { split /\n/, read_file("batch$_.out") } keys @batches;
}

sub _start ($self, $witness, $batch, @requests) {
    write_file("$batch.in", join '', map { "$_\n" } @requests);
    my $child = fork // die "Cannot fork: $!\n";
    return $child if $child;
    open STDIN,  '<', "$batch.in"  or die "Cannot read $batch.in: $!\n";
    open STDOUT, '>', "$batch.out" or die "Cannot write $batch.out: $!\n";
    exec $self->{program}, (map { "-I$_" } $self->{search_path}->@*), "$RealBin/$witness"
        or die "Cannot run perl: $!\n";
}

1;
