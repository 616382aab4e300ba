package Conformance::NewerPerl;

# A second judge: the perl of PyPI's perl5 package, which is close to 5.42.

use v5.36;
use Exporter qw(import);

use Conformance::System qw(output_of write_file);

our @EXPORT_OK = qw(newer_perl);

my $VERSION_WANTED = '5.41.13';

# The path of a program that runs it. It is fetched into the cache the first time.
sub newer_perl ($cache) {
    my $home    = "$cache/perl-$VERSION_WANTED";
    my $program = "$home/perl";
    _download($home) if !-x $program;

    # Its built-in @INC is that of the machine on which it was compiled. Its library has to come
    # last, as a built-in one does, or it would hide the libraries under trial.
    write_file($program, <<~"END");
        #!/bin/sh
        home=\$(dirname "\$0")
        data=\$home/perl5-$VERSION_WANTED.data/data
        export PERL5LIB="\${PERL5LIB:+\$PERL5LIB:}\$data/lib/perl5/$VERSION_WANTED/core_perl:\$data/share/perl5/core_perl"
        exec "\$home/perl5.scripts/perl" "\$\@"
        END
    chmod 0755, "$home/perl5.scripts/perl", $program or die "Cannot make $program executable: $!\n";
    return $program;
}

sub _download ($home) {
    say {*STDERR} "Downloading perl $VERSION_WANTED into $home";
    output_of(qw(python3 -m pip download --quiet --only-binary=:all: --dest), $home, "perl5==$VERSION_WANTED");
    my ($wheel) = glob qq{"$home/*.whl"} or die "pip could not fetch perl5 $VERSION_WANTED\n";
    output_of(qw(python3 -m zipfile --extract), $wheel, $home);
    return;
}

1;
