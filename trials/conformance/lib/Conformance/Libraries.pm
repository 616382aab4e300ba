package Conformance::Libraries;

# Debian packages of Perl modules, unpacked into a cache instead of being installed.

use v5.36;
use Config;
use File::Find qw(find);
use File::Path qw(make_path);
use File::Temp ();

use Conformance::System qw(in_folder output_of);

# Without `compiled`, the parts that only this machine's perl can load are left out.
sub new ($class, %fields) {
    my $self = bless { %fields{qw(cache packages compiled)} }, $class;
    my ($cache, @packages) = ($self->{cache}, $self->{packages}->@*);
    $self->{with_dependencies} = [ _with_dependencies(@packages) ];
    $self->_unpack(grep { !-d "$cache/$_" } $self->{with_dependencies}->@*);
    return $self;
}

# The folders to put on the search path.
sub folders ($self) {
    return map { $self->_folders_of($_) } $self->{with_dependencies}->@*;
}

# The file of each module in the packages that were asked for, by name.
sub modules ($self) {
    my %files;
    for my $folder (map { $self->_folders_of($_) } $self->{packages}->@*) {
        my $note = sub {
            my ($path) = m{\A\Q$folder\E/(\w+(?:/\w+)*)\.pm\z} or return;
            $files{ $path =~ s{/}{::}gr } = $_;
        };
        find({ wanted => $note, no_chdir => 1 }, $folder);
    }
    return %files;
}

sub _folders_of ($self, $package) {
    return grep { -d } map { "$self->{cache}/$package$_" } @Config{ $self->{compiled} ? 'vendorarch' : (), 'vendorlib' };
}

sub _with_dependencies (@packages) {
    my @skipped = map { "--no-$_" } qw(recommends suggests conflicts breaks replaces enhances);
    my %found = map { $_ => 1 }
        output_of(qw(apt-cache depends --recurse), @skipped, @packages) =~ /^(lib\S+-perl)$/mg;
    my @unknown = grep { !$found{$_} } @packages;
    die "apt does not know @unknown. Run apt-get update.\n" if @unknown;
    my @sorted = sort keys %found;
    return @sorted;
}

sub _unpack ($self, @packages) {
    return if !@packages;
    say {*STDERR} 'Downloading ' . @packages . " packages into $self->{cache}";
    make_path($self->{cache});
    my $downloads = File::Temp->newdir(DIR => $self->{cache});
    in_folder($downloads, sub { output_of(qw(apt-get download -qq -o APT::Sandbox::User=root), @packages) });
    for my $package (@packages) {
        my ($archive) = glob qq{"$downloads/${package}_*.deb"};

        # The folder gets its name last, so that an interrupted run leaves no half of a package.
        output_of('dpkg-deb', '--extract', $archive, "$downloads/$package");
        rename "$downloads/$package", "$self->{cache}/$package" or die "Cannot keep $package: $!\n";
    }
    return;
}

1;
