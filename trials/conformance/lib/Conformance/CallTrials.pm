package Conformance::CallTrials;

# Tries the calls in some modules as they are written, and with faults planted in copies.

use v5.36;
use Cwd qw(realpath);
use Exporter qw(import);
use List::Util qw(first uniq);

use Conformance::Calls qw(calls_in misspelt);
use Conformance::Planting qw(plant);
use Conformance::System qw(in_folder read_file);

our @EXPORT_OK = qw(try_calls);

my $SAMPLES_OF_A_KIND = 2;
my %ABOUT_CALLS = map { $_ => 1 } qw(missing-import unknown-name unknown-method module-not-loaded wrong-argument-count);

# $findings are those in the modules as they are; %files has each module's file.
sub try_calls ($perl, $checker, $measures, $findings, %files) {
    my @modules = map { _read($_, $files{$_}) } sort keys %files;
    _keep_real_calls($perl, @modules);
    for my $module (@modules) {
        $measures->add_call($_, _about($_, $findings->{ $module->{path} })) for $module->{calls}->@*;
    }

    my @samples = map { $_->{samples}->@* } @modules;
    my @written = grep { $_->{place}->@* } @samples;
    $checker->follow(@written);
    $measures->add_lead($_) for @written;

    my @typos   = plant('planted/misspelt', map { _with_typos($_) } @modules);
    my @dropped = plant('planted/unloaded', _fatal($perl, map { _without_use($_) } @modules));
    my $misspelt = _check_copies($checker, @typos);
    $measures->add_typo($_, _about($_, $misspelt->{ $_->{copy} })) for @typos;
    my $unloaded = _check_copies($checker, @dropped);
    $measures->add_dropped_use($_, _about_dropped($_, $unloaded->{ $_->{copy} })) for @dropped;
    return;
}

# Each project is checked apart: files that are named together are evidence about each other.
sub _check_copies ($checker, @faults) {
    my %findings;
    for my $root (uniq map { $_->{root} } @faults) {
        in_folder($root, sub { %findings = (%findings, $checker->findings('lib')->%*) });
    }
    return \%findings;
}

sub _read ($name, $file) {
    my $key   = $name =~ s{::}{/}gr . '.pm';
    my @lines = split /\n/, read_file($file);
    my $path  = realpath($file);
    my @calls = map { +{ %$_, module => $name, path => $path } } calls_in($name, @lines);
    $_->{typo} = misspelt($_->{name}) for @calls;
    return { name => $name, key => $key, folder => $file =~ s{/\Q$key\E\z}{}r, path => $path, lines => \@lines, calls => \@calls };
}

# Keeps the calls that perl can make once it has loaded the module, and samples some of each kind.
sub _keep_real_calls ($perl, @modules) {
    my $verdicts = $perl->resolve(map { [ $_->@{qw(folder key)}, uniq map { _spellings($_) } $_->{calls}->@* ] } @modules);
    for my $module (@modules) {
        my $seen = $verdicts->{"$module->{folder}/$module->{key}"};
        my (@real, @samples, %taken);
        for my $call ($module->{calls}->@*) {
            my ($written, $misspelt) = map { $seen->{$_} // ['missing'] } _spellings($call);
            next if $written->[0] ne 'found';
            $call->{place} = [ $written->@[ 1 .. $#$written ] ];
            undef $call->{typo} if !$misspelt || $misspelt->[0] ne 'missing';
            push @real, $call;
            next if $taken{ $call->{line} }++ || $taken{"$call->{target}$call->{name}"}++;
            push @samples, $call if $taken{ $call->{kind} }++ < $SAMPLES_OF_A_KIND;
        }
        $module->@{qw(calls samples)} = (\@real, \@samples);
    }
    return;
}

sub _spellings ($call) {
    return map { "$call->{target}$_" } grep { defined } $call->@{qw(name typo)};
}

sub _with_typos ($module) {
    my @calls = grep { $_->{typo} } $module->{samples}->@* or return;
    my @lines = $module->{lines}->@*;
    substr $lines[ $_->{line} - 1 ], $_->{column}, length $_->{name}, $_->{typo} for @calls;
    my @faults = map { +{ %$_, name => $_->{typo} } } @calls;
    return { key => $module->{key}, lines => \@lines, faults => \@faults, words => [ map { $_->{typo} } @calls ] };
}

# Blanks the first `use` line on whose module, or on whose list, a call seems to rest.
sub _without_use ($module) {
    my @lines = $module->{lines}->@*;
    for my $line (@lines) {
        my ($used, $list) = $line =~ /\Ause ([A-Z][\w:]*)(.*);\s*\z/ or next;
        my $call = first {
            $_->{kind} eq 'function' ? $list =~ /\b$_->{name}\b/ : $_->{target} =~ /\A\Q$used\E(?:::|->)\z/
        } $module->{calls}->@* or next;
        $line = '';
        return { key => $module->{key}, lines => \@lines, faults => [ +{ %$call, used => $used } ], words => [ $module->{name} ] };
    }
    return;
}

# The copies that still load, but whose one faulty call would die. Perl sees each alone.
sub _fatal ($perl, @copies) {
    my @faults   = map { plant("planted/alone/$_", $copies[$_]) } keys @copies;
    my @calls    = map { "$_->{target}$_->{name}" } @faults;
    my $verdicts = $perl->resolve(map { [ $faults[$_]->@{qw(folder key)}, $calls[$_] ] } keys @faults);
    return @copies[ grep { ($verdicts->{ $faults[$_]{copy} }{ $calls[$_] }[0] // '') eq 'missing' } keys @faults ];
}

# The findings that touch a call's name, or the package before it.
sub _about ($call, $findings) {
    my $end = $call->{column} + length $call->{name};
    my $start = $call->{column} - ($call->{kind} =~ /qualified|class/ ? length $call->{target} : 0);
    return grep {
        $ABOUT_CALLS{ $_->{code} } && $_->{line} == $call->{line} && $_->{column} <= $end && $_->{endColumn} > $start + 1
    } @{ $findings // [] };
}

# A module that is not loaded may be reported once, at any call of it.
sub _about_dropped ($call, $findings) {
    my $name = $call->{kind} eq 'function' ? $call->{name} : $call->{used};
    return grep { $ABOUT_CALLS{ $_->{code} } && index($_->{message}, $name) >= 0 } @{ $findings // [] };
}

1;
