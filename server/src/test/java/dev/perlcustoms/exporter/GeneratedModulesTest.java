package dev.perlcustoms.exporter;

import static dev.perlcustoms.exporter.Samples.filled;
import static dev.perlcustoms.exporter.Samples.listOf;
import static dev.perlcustoms.exporter.Samples.someOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.testing.RealPerl;
import dev.perlcustoms.testing.RealPerl.Observation;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives generated modules, with hooks, generators and options, to a real perl and to us. The hooks
 * note what they see, and {@code use Notes} imports a sub that is named after those notes.
 */
class GeneratedModulesTest {
  private static final String NOTES =
      """
      package Notes;
      my @notes;
      sub add { push @notes, map { defined $_ ? ref $_ || $_ : 'undef' } @_; 1 }
      sub import { (my $name = join '_', 'noted', @notes) =~ s/\\W/_/g; *{ caller() . "::$name" } = sub { } }
      1;
      """;

  private static final String SUBS = " sub ant {} sub bee {} sub cat {} 1;";

  /** Stands between a module and the list that it is used with. */
  private static final String USED_WITH = "\nused with ";

  @TempDir Path root;

  @Test
  void exporter() {
    compare(
        "Exporter",
        filled(
            "%s; our @EXPORT = qw(%s); our @EXPORT_OK = qw(%s); our @EXPORT_FAIL = qw(%s); %s",
            Arbitraries.of(
                "use Exporter 'import'",
                "use parent 'Exporter'",
                "use parent 'Exporter'; sub import { Notes::add(@_[1 .. $#_]); $_[0]->export_to_level(1, @_) }"),
            someOf(" ", "ant", "$egg"),
            someOf(" ", "&bee", "cat"),
            Arbitraries.of("", "cat", "&cat", "bee cat", "$egg"),
            someOf(
                " ",
                "our %EXPORT_TAGS = (all => [qw(ant cat)]);",
                "Exporter::export_ok_tags();",
                "sub export_fail { shift; grep { $_ ne 'cat' } @_ }")),
        Arbitraries.of("'ant'", "'bee'", "'cat'", "'&cat'", "'$egg'", "':all'", "'!ant'"));
  }

  @Test
  void exporterTiny() {
    compare(
        "Exporter::Tiny",
        filled(
            "use parent 'Exporter::Tiny'; our @EXPORT = 'ant'; our @EXPORT_OK = qw(bee cat); %s",
            someOf(
                "\n",
                "our %EXPORT_TAGS = (made => sub { Notes::add($_[1], $_[2]); 'bee' });",
                "sub _generate_cat { Notes::add($_[1], sort keys %{ $_[3] }); sub {} }",
                "sub _exporter_validate_opts { Notes::add(sort keys %{ $_[1] }); $_[1]{prefix} = 'v_' if $_[1]{flag} }",
                "sub _exporter_fail { Notes::add($_[1]); $_[1] eq 'dog' ? (dog => sub {}) : () }",
                "sub _exporter_expand_sub { Notes::add($_[1] =~ $_[4] ? 'yes' : 'no'); shift->SUPER::_exporter_expand_sub(@_) }",
                "sub _exporter_install_sub { Notes::add($_[1], $_[2]); shift->SUPER::_exporter_install_sub(@_) }",
                "sub _exporter_permitted_regexp { qr/^(?:ant|cat)$/ }")),
        Arbitraries.of(
            "'ant'",
            "'bee'",
            "'cat'",
            "'dog'",
            "-made",
            "-flag",
            "-all => { -suffix => '_s' }",
            "cat => { -as => 'pet' }",
            "bee => [1]",
            "'!bee'"));
  }

  @Test
  void subExporter() {
    compare(
        "Sub::Exporter",
        filled(
            """
            use Sub::Exporter;
            my $config = {
                exports => [ 'ant', cat => sub { Notes::add($_[1], sort(keys %%{ $_[2] }), sort keys %%{ $_[3] }); sub {} } ],
                groups => { first => sub { Notes::add($_[1]); +{ elk => sub {} } }, second => \\'made', %s },
                collectors => { one => sub { Notes::add($_[1]{name}) }, two => \\'collect', %s },
                %s
            };
            sub made { Notes::add($_[1], sort keys %%{ $_[2] }); +{ fox => sub {} } }
            sub collect { push @{ $_[2]{import_args} }, [ ant => { -as => 'pushed' } ]; Notes::add('two') }
            %s; %s
            """,
            Arbitraries.of("", "default => [qw(ant -first)]"),
            Arbitraries.of("", "INIT => sub { Notes::add(scalar @{ $_[1]{import_args} }) }"),
            someOf(
                ", ",
                "generator => sub { Notes::add($_[0]{name}); Sub::Exporter::default_generator(@_) }",
                "installer => sub { Notes::add(@{ $_[1] }); Sub::Exporter::default_installer(@_) }"),
            Arbitraries.of(
                "Sub::Exporter::setup_exporter($config)",
                "*import = Sub::Exporter::build_exporter($config)"),
            Arbitraries.of("", "$config->{exports}{bee} = undef;")),
        Arbitraries.of(
            "'ant'",
            "'bee'",
            "cat => { size => 1 }",
            "-first",
            "-second => { -prefix => 'p_', size => 1 }",
            "one => {}",
            "two => {}"));
  }

  @Test
  void mooseExporter() {
    compare(
        "Moose::Exporter",
        filled(
            "use Moose (); use Moose::Exporter; Moose::Exporter->setup_import_methods(%s); %s",
            someOf(
                ", ",
                "as_is => ['ant']",
                "with_meta => ['bee']",
                "with_caller => ['cat']",
                "also => 'Moose'"),
            Arbitraries.of(
                "",
                "sub init_meta { shift; my %given = @_; Notes::add(map { $_, $given{$_} } sort keys %given); Moose->init_meta(@_) }")),
        Arbitraries.of("'ant'", "'bee'", "':all'", "cat => { -as => 'pet' }"));
  }

  @Test
  void typeLibrary() {
    compare(
        "Type::Library",
        filled(
            "%s; %s",
            Arbitraries.of(
                "use Type::Library -base, -utils",
                "use Type::Library -utils, -extends => ['Sizes']",
                "use Type::Library (); BEGIN { Type::Library->setup_type_library(__PACKAGE__, 1, ['Sizes'], {}) }"),
            someOf(" ", "declare 'Thing';", "enum Colour => [qw(red blue)];")),
        Arbitraries.of(
            "'Thing'", "'+Size'", "'+Colour'", "'SIZE_BIG'", "-is", "-constants", "-types"));
  }

  @Test
  void attributes() {
    List<String> needs = List.of("Moose", "Moo", "Mouse");
    assumeTrue(RealPerl.has(needs), "Needs perl with " + needs);
    List<String> bodies =
        Samples.of(
            filled(
                "use %s; has %s => (%s %s);",
                Arbitraries.of("Moose", "Moo", "Mouse"),
                Arbitraries.of("size", "_size", "[qw(size _age)]"),
                Arbitraries.of("is => 'ro',", "is => 'rw',", "is => 'bare',"),
                Arbitraries.oneOf(
                    someOf(", ", "reader => 'get'", "writer => 'set'", "accessor => 'both'"),
                    someOf(
                        ", ",
                        "predicate => 'known'",
                        "clearer => 'forget'",
                        "lazy_build => 1",
                        "handles => { one => 'two' }"))));
    TinyWorkspace workspace = new TinyWorkspace(root);
    List<String> classes = IntStream.range(0, bodies.size()).mapToObj(i -> "Class" + i).toList();
    Streams.forEachPair(
        classes.stream(),
        bodies.stream(),
        (name, body) ->
            workspace.write(
                "lib/" + name + ".pm",
                "package " + name + "; BEGIN { $SIG{__WARN__} = sub { } } " + body + " 1;"));
    SetMultimap<String, String> perls = RealPerl.methods(root, classes);
    Set<String> made = new TreeSet<>(perls.values());
    made.removeIf(name -> !name.matches(".*(size|age)|get|set|both|known|forget|one"));
    Snapshot snapshot = workspace.open(Machine.AS_IT_IS);

    assertThat(made).contains("_has_size", "one", "both");
    for (String name : perls.keySet()) {
      SymbolTable symbols = workspace.analyze(snapshot, "lib/" + name + ".pm").symbols();
      assertThat(Sets.filter(made, method -> symbols.method(name, method).isPresent()))
          .as(bodies.get(classes.indexOf(name)))
          .containsExactlyInAnyOrderElementsOf(Sets.intersection(made, perls.get(name)));
    }
  }

  private void compare(String framework, Arbitrary<String> module, Arbitrary<String> item) {
    List<String> needs = List.of(framework);
    assumeTrue(RealPerl.has(needs), "Needs perl with " + needs);
    List<String> samples = Samples.of(filled("%s" + USED_WITH + "%s", module, listOf(item, 3)));
    TinyWorkspace workspace = new TinyWorkspace(root);
    workspace.write("lib/Notes.pm", NOTES);
    workspace.write(
        "lib/Sizes.pm",
        "package Sizes; use Type::Library -base, -utils; enum Size => [qw(big small)]; 1;");
    List<RealPerl.Request> requests = new ArrayList<>();
    for (String sample : samples) {
      String name = "Zoo" + requests.size();
      List<String> parts = Splitter.on(USED_WITH).splitToList(sample);
      workspace.write(
          "lib/" + name + ".pm", "package " + name + "; use Notes (); " + parts.get(0) + SUBS);
      workspace.write(
          name + ".pl", "package Client;\nuse " + name + " " + parts.get(1) + ";\nuse Notes;\n");
      requests.add(new RealPerl.Request(workspace.file(name + ".pl"), List.of(2, 3), List.of()));
    }
    List<Observation> observations =
        RealPerl.observe(root, framework.startsWith("Moose") ? List.of("Moose") : needs, requests);
    Snapshot snapshot = workspace.open(Machine.AS_IT_IS);

    List<String> disagreements = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      Observation seen = observations.get(i);
      List<ImportStatement> statements =
          workspace.analyze(snapshot, "Zoo" + i + ".pl").statements();
      for (int at = 0; at < (seen.death == null ? 2 : 1); at++) {
        Set<String> perls = DifferentialTest.outcome(seen, at + 2);
        Set<String> ours = DifferentialTest.outcome(statements.get(at));
        if (!ours.equals(perls)) {
          disagreements.add(
              "perl: " + perls + ", we: " + ours + " for " + samples.get(i).replace('\n', ' '));
        }
      }
    }
    assertThat(disagreements.stream().sorted(Comparator.comparing(String::length)).limit(5))
        .isEmpty();
    assertThat(observations).anyMatch(seen -> seen.death == null);
  }
}
