package dev.perlcustoms.cli.startup;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import dev.perlcustoms.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Goes through what users do most, on a small project of its own, so that its classes get loaded.
 */
public final class Rehearsal {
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

  private Rehearsal() {}

  /** Takes a folder to make. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path project = Files.createDirectory(Path.of(arguments[0])).toRealPath();
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      MoreFiles.createParentDirectories(project.resolve(file.getKey()));
      Files.writeString(project.resolve(file.getKey()), file.getValue());
    }
    // The second session finds the cache that the first one wrote, and so does the second check.
    for (int session = 0; session < 2; session++) {
      new RehearsedEditor(project.resolve("lib/Rehearsal.pm")).work(project);
    }
    Main.runOnce("imports", project.toString());
    Main.runOnce("check", project.toString());
    Main.runOnce("check", "--diff", project.toString());
    Main.runOnce("check", "--format", "json", project.toString());
    System.exit(0);
  }
}
