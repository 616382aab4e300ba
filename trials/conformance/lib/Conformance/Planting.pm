package Conformance::Planting;

# Writes faulty copies of modules into projects. Each project costs a run of the checker, so there
# are as few as can be without one copy giving evidence about another.

use v5.36;
use Cwd qw(getcwd);
use Exporter qw(import);
use File::Basename qw(dirname);
use File::Path qw(make_path);
use List::Util qw(first none);

use Conformance::System qw(write_file);

our @EXPORT_OK = qw(plant);

# A copy is {key, lines, faults, words}; no other in its project may have one of its words.
# Returns the faults, each with the `root`, `folder`, `key` and path (`copy`) of its file.
sub plant ($home, @copies) {
    my @projects;
    for my $copy (@copies) {
        $copy->{text} = join '', map { "$_\n" } $copy->{lines}->@*;
        my $project = first { _fits($copy, @$_) } @projects;
        push @projects, $project = [] if !$project;
        push @$project, $copy;
    }
    return map { _write_project(getcwd() . "/$home/$_", $projects[$_]->@*) } keys @projects;
}

sub _fits ($copy, @others) {
    return none { _tells_of($copy, $_) || _tells_of($_, $copy) } @others;
}

sub _tells_of ($copy, $other) {
    return scalar grep { index($copy->{text}, $_) >= 0 } $other->{words}->@*;
}

sub _write_project ($root, @copies) {
    my @faults;
    for my $copy (@copies) {
        my %place = (root => $root, folder => "$root/lib", key => $copy->{key}, copy => "$root/lib/$copy->{key}");
        make_path(dirname($place{copy}));
        write_file($place{copy}, $copy->{text});
        push @faults, map { +{ %$_, %place } } $copy->{faults}->@*;
    }
    write_file("$root/perl-customs.toml", '');
    return @faults;
}

1;
