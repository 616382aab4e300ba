package Conformance::System;

# Files and processes.

use v5.36;
use Cwd qw(getcwd);
use Exporter qw(import);

our @EXPORT_OK = qw(in_folder output_of read_file write_file);

sub read_file ($path) {
    open my $in, '<', $path or die "Cannot read $path: $!\n";
    my $text = do { local $/ = undef; <$in> };
    close $in;
    return $text;
}

sub write_file ($path, $text) {
    open my $out, '>', $path or die "Cannot write $path: $!\n";
    print {$out} $text;
    close $out or die "Cannot write $path: $!\n";
    return;
}

# What a command prints. Status 1 is no failure: it is how a checker says that it found something.
sub output_of (@command) {
    open my $pipe, '-|', @command or die "Cannot run $command[0]: $!\n";
    my $output = do { local $/ = undef; <$pipe> };
    close $pipe or $? == 1 << 8 or die "$command[0] failed\n";
    return $output;
}

sub in_folder ($folder, $work) {
    my $outer = getcwd();
    chdir $folder or die "Cannot enter $folder: $!\n";
    my $done  = eval { $work->(); 1 };
    my $error = $@;
    chdir $outer or die "Cannot enter $outer: $!\n";
    die $error if !$done;    ## no critic (RequireCarping)
    return;
}

1;
