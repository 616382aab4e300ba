package Conformance::Calls;

# Finds calls in a module's subs by their look. Perl then says which of them are real.

use v5.36;
use Exporter qw(import);

our @EXPORT_OK = qw(calls_in misspelt);

my $START    = qr/(?<![\w:\$\@%&*>-])/;
my $NAME     = qr/[A-Za-z_]\w{3,}\b(?!::)/;
my $QUOTED   = qr/"(?:\\.|[^"])*"?|'(?:\\.|[^'])*'?/;
my $NOT_CODE = qr/$QUOTED|(?<!\$)#.*|\bq[qwr]?[({\[].*/;
my $INVOCANT = qr/\bmy \$self\s*= shift\b|(?:\bmy |\Asub \w+ )\(\s*\$self\b/;

# Each captures what stands before the name, and the name.
my %CALL = (
    function  => qr/$START(?<!sub )()($NAME)(?=\()/,
    qualified => qr/$START((?:\w+::)+)($NAME)(?=\()/,
    class     => qr/$START([A-Z][\w:]*->)($NAME)/,
    self      => qr/\$(self)->($NAME)/,
    object    => qr/\$(?!self\b)(\w+)->($NAME)/,
);

# Each call is {kind, line, column, name, target}. Its target is `Package::` or `Class->`.
sub calls_in ($module, @lines) {
    my (@calls, %class_of);
    my $package = 'main';
    for my $code (_code(@lines)) {
        my ($line, $text) = @$code;
        $package = ($text =~ /\A\s*package\s+([\w:]+)/)[0] // $package;
        next if $package ne $module;
        %class_of = () if $text =~ /\bsub\b/;
        $class_of{self} = $module if $text =~ $INVOCANT;
        push @calls, map { +{ %$_, line => $line } } _calls_on($text, $module, \%class_of) if $text =~ /\A\s/;
        %class_of = (%class_of, $text =~ /\bmy \$(\w+)\s*=\s*([A-Z][\w:]*)->new\b(?!.*->)/);
    }
    return @calls;
}

sub _calls_on ($text, $module, $class_of) {
    my @calls;
    for my $kind (sort keys %CALL) {
        while ($text =~ /$CALL{$kind}/g) {
            my ($before, $name, $column) = ($1, $2, $-[2]);
            my $target = $kind eq 'function' ? "${module}::"
                : $kind eq 'self' || $kind eq 'object' ? $class_of->{$before} && "$class_of->{$before}->"
                : $before;
            push @calls, { kind => $kind, target => $target, name => $name, column => $column } if $target;
        }
    }
    return @calls;
}

# [number, text] for each ASCII line outside POD and here-documents, with strings and comments blanked.
sub _code (@lines) {
    my (@code, $awaited);
    while (my ($index, $text) = each @lines) {
        last if $text =~ /\A__(?:END|DATA)__/;
        if ($awaited) {
            undef $awaited if $text =~ $awaited;
        }
        elsif ($text =~ /\A=[a-z]/) {
            $awaited = qr/\A=cut/ if $text !~ /\A=cut/;
        }
        elsif ($text !~ /[^\t -~]/) {
            $awaited = qr/\A\s*\Q$1\E\s*\z/ if $text =~ /.*<<~?\s*["']?([A-Za-z_]\w*)/;
            push @code, [ $index + 1, $text =~ s/($NOT_CODE)/' ' x length $1/ger ];
        }
    }
    return @code;
}

# A name with the last two different letters that stand side by side swapped; undef if there are none.
sub misspelt ($name) {
    my $typo = $name =~ s/(.+)([A-Za-z])(?!\2)([A-Za-z])/$1$3$2/r;
    return $typo ne $name ? $typo : undef;
}

1;
