package dev.perlcustoms.cli.startup;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import com.google.gson.Gson;
import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.cli.Main;
import dev.perlcustoms.lsp.Stdio;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Goes through what users do most, on a small project of its own, so that its classes get loaded.
 */
public final class Rehearsal {
  private static final int MILLISECONDS_FOR_ANSWER = 20_000;
  private static final String TEXT =
      """
      package Rehearsal;
      use strict;
      use parent 'Exporter';
      use Carp qw(croak);
      use File::Temp qw(tempfile);
      use Getopt::Long;
      use List::Util qw(frist);
      use Moo;
      use POSIX qw(:fcntl_h);
      use Sub::Exporter -setup => ['total'];
      use Test::More;
      use constant LIMIT => 1;
      use namespace::clean;
      has size => (is => 'ro');
      sub total { croak(blessed($_[0])) }
      """;

  private static final ImmutableMap<String, String> FILES =
      ImmutableMap.of(
          "perl-customs.toml",
          "exclude = ['generated/']\n[rules]\nunused-import = 'hint'\n",
          ".gitignore",
          "*.bak\n",
          "cpanfile",
          "requires 'Moo';\non test => sub { requires 'Test::Deep', '1.0' };\n",
          "lib/Rehearsal.pm",
          TEXT,
          "lib/Till.pm",
          """
          package Till;
          use v5.20;
          use Exporter qw(import);
          use List::Util qw(first sum0);
          use constant { RATE => 0.07 };
          our $VERSION = '1.2';
          our @EXPORT_OK = qw(ring tax RATE);
          our %EXPORT_TAGS = (all => [@EXPORT_OK]);
          sub new { my ($class, %args) = @_; return bless {%args}, $class }
          sub ring { my $self = shift; return sprintf '%.2f', sum0 map { $_->{price} } @{ $self->{items} } }
          sub tax { return $_[0] =~ /^\\d+$/ ? $_[0] * RATE : die "no number: $_[0]" }
          1;
          """,
          "bin/receipt",
          """
          #!/usr/bin/perl
          use warnings;
          use FindBin qw($RealBin);
          use lib "$RealBin/../lib";
          use Till 1.2 qw(:all rnig);
          use Absent::Module;
          use Path::Class qw(file);
          for my $line (<STDIN>) { print Till->new->ring, Till::tax($line), <<"END" }
          Thank you, $ENV{USER}.
          END
          """,
          "t/till.t",
          "use Test::More;\nuse Till qw(ring);\nis(tax(1), 0.07);\ndone_testing;\n");

  private final PipedOutputStream toServer = new PipedOutputStream();
  private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
  private int requests;

  private Rehearsal() {}

  /** Takes a folder to make. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path project = Files.createDirectory(Path.of(arguments[0])).toRealPath();
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      MoreFiles.createParentDirectories(project.resolve(file.getKey()));
      Files.writeString(project.resolve(file.getKey()), file.getValue());
    }
    new Rehearsal().edit(project);
    Main.runOnce("imports", project.toString());
    // The second check finds the cache that the first one wrote.
    Main.runOnce("check", project.toString());
    Main.runOnce("check", "--diff", project.toString());
    Main.runOnce("check", "--format", "json", project.toString());
    System.exit(0);
  }

  private void edit(Path project) throws IOException, InterruptedException {
    InputStream fromClient = new PipedInputStream(toServer, 1 << 16);
    ImmutableList<Path> none = ImmutableList.of();
    Settings defaults = new Settings(none, none, none, /* systemInc= */ true, null);
    FindingCache cache =
        new FindingCache(CacheFolder.of(System.getenv()).orElseThrow(), "rehearsal");
    Snapshot.newThread(() -> Stdio.serve(fromClient, answers, defaults, cache)).start();
    String uri = project.resolve("lib/Rehearsal.pm").toUri().toString();
    request(
        "initialize",
        Map.of(
            "rootUri",
            project.toUri().toString(),
            "capabilities",
            Map.of("textDocument", Map.of("publishDiagnostics", Map.of()))));
    send(Map.of("method", "initialized", "params", Map.of()));
    send(
        Map.of(
            "method",
            "textDocument/didOpen",
            "params",
            Map.of(
                "textDocument",
                Map.of("uri", uri, "languageId", "perl", "version", 1, "text", TEXT))));
    await("publishDiagnostics");
    for (String feature : List.of("completion", "hover", "definition")) {
      request(
          "textDocument/" + feature,
          Map.of(
              "textDocument", Map.of("uri", uri), "position", Map.of("line", 3, "character", 14)));
    }
  }

  private void request(String method, Map<String, ?> parameters)
      throws IOException, InterruptedException {
    send(Map.of("id", ++requests, "method", method, "params", parameters));
    await("\"id\":" + requests);
  }

  private void send(Map<String, ?> message) throws IOException {
    byte[] body =
        new Gson()
            .toJson(ImmutableMap.builder().put("jsonrpc", "2.0").putAll(message).buildOrThrow())
            .getBytes(StandardCharsets.UTF_8);
    toServer.write(
        ("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    toServer.write(body);
    toServer.flush();
  }

  private void await(String text) throws InterruptedException {
    for (int waited = 0;
        waited < MILLISECONDS_FOR_ANSWER
            && !answers.toString(StandardCharsets.UTF_8).contains(text);
        waited += 10) {
      Thread.sleep(10);
    }
  }
}
