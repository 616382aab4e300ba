package Conformance::Checker;

# perl-customs, as a command and as a language server.

use v5.36;
use Cwd qw(getcwd realpath);
use IPC::Open2 qw(open2);
use JSON::PP qw(decode_json encode_json);

use Conformance::System qw(output_of);

sub new ($class, %fields) {
    return bless { %fields{qw(program perl search_path)} }, $class;
}

sub ask ($self, $command, @arguments) {
    # Unlike -I, this comes after a project's own folders, so a changed copy hides its original.
    local $ENV{PERL5LIB} = join ':', $self->{search_path}->@*;
    return decode_json(output_of($self->{program}, $command, '--format=json', "--perl=$self->{perl}", @arguments));
}

# The warnings and errors in some files and folders, by the real path of their file.
sub findings ($self, @paths) {
    my %findings;
    push $findings{ realpath($_->{file}) }->@*, $_
        for grep { $_->{severity} ne 'hint' } $self->ask('check', '--no-cache', @paths)->{diagnostics}->@*;
    return \%findings;
}

# Gives each of some places {path, line, column} its `leads_to`: [path, line], or nothing.
sub follow ($self, @places) {
    my $server = open2($self->{answers}, $self->{requests}, $self->{program}, 'lsp');
    my $settings = { includePaths => $self->{search_path}, perlPath => $self->{perl} };
    $self->_request(initialize => { rootUri => _uri(getcwd()), capabilities => {}, initializationOptions => $settings });
    $self->_send({ method => 'initialized', params => {} });
    for my $place (@places) {
        my $answer = $self->_request('textDocument/definition' => {
            textDocument => { uri => _uri($place->{path}) },
            position     => { line => $place->{line} - 1, character => $place->{column} },
        });
        my ($found) = ref $answer eq 'ARRAY' ? @$answer : $answer // ();
        $place->{leads_to} = $found && [ _path($found->{uri}), $found->{range}{start}{line} + 1 ];
    }
    $self->_request('shutdown');
    $self->_send({ method => 'exit' });
    waitpid $server, 0;
    return;
}

sub _uri ($path) {
    return 'file://' . $path =~ s{([^\w/.-])}{sprintf '%%%02X', ord $1}agre;
}

sub _path ($uri) {
    return $uri =~ s{\Afile:(?://)?}{}r =~ s/%(..)/chr hex $1/gre;
}

sub _send ($self, $message) {
    my $body = encode_json({ jsonrpc => '2.0', %$message });
    print { $self->{requests} } 'Content-Length: ' . length($body) . "\r\n\r\n$body";
    return;
}

sub _request ($self, $method, $parameters = undef) {
    my $id = ++$self->{last_id};
    $self->_send({ id => $id, method => $method, $parameters ? (params => $parameters) : () });
    while (defined(my $header = do { local $/ = "\r\n\r\n"; readline $self->{answers} })) {
        my ($length) = $header =~ /Content-Length: (\d+)/;
        read $self->{answers}, my ($body), $length;
        my $message = decode_json($body);
        return $message->{result} if !$message->{method} && $message->{id} == $id;
    }
    die "The language server ended before it answered $method\n";
}

1;
