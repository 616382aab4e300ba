package dev.perlcustoms.manifest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManifestsTest {
  private static final Path ROOT = Path.of("/shop").toAbsolutePath();

  private static Manifests read(String project) {
    Map<Path, Lookup> files = new HashMap<>();
    new ProjectText(project)
        .files.forEach(
            (name, file) ->
                files.put(
                    ROOT.resolve(name),
                    new Lookup(SourceFile.of(ROOT.resolve(name), file.text()), null, false)));
    FutureTask<Manifests> reading =
        new FutureTask<>(
            () -> Manifests.read(ROOT, path -> files.getOrDefault(path, Lookup.MISSING)));
    Snapshot.newThread(reading).start();
    try {
      return reading.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  /** Each as module, minimum and phase, with a question mark if it is optional. */
  private static List<String> requirements(Manifests manifests) {
    return manifests.requirements().values().stream()
        .map(
            each ->
                each.module()
                    + " "
                    + each.minimum()
                    + " "
                    + each.phase().word()
                    + (each.optional() ? "?" : ""))
        .toList();
  }

  private static String fault(String project) {
    Manifest.Fault fault = Iterables.getOnlyElement(read(project).faults());
    return fault.span().line() + ": " + fault.reason();
  }

  @Test
  void aCpanfileIsEvaluatedForEveryPlatform() {
    Manifests manifests =
        read(
            """
        #- cpanfile
        requires 'perl', '5.010001';
        requires 'Till', '>= 1.20, < 2';
        requires "Shelf::$_" => 0 for qw(Top Low);
        recommends 'Fast';
        conflicts 'Old', '< 1';
        requires 'Pinned', 3, url => 'x';
        if ($^O eq 'MSWin32') { requires 'Windows' } else { requires 'Unix' }
        on test => sub {
          requires 'Tester', v1.2.3;
        };
        feature 'pg', 'Postgres' => sub { requires 'Pg' };
        author_requires 'Tidy';
        """);

    assertThat(requirements(manifests))
        .containsExactly(
            "Till 1.20 runtime",
            "Shelf::Top 0 runtime",
            "Shelf::Low 0 runtime",
            "Fast 0 runtime?",
            "Pinned 3 runtime",
            "Windows 0 runtime",
            "Unix 0 runtime",
            "Tester v1.2.3 test",
            "Pg 0 runtime?",
            "Tidy 0 develop");
    assertThat(manifests.minimumPerl()).contains("5.10.1");
    assertThat(manifests.requirements().get("Tester").get(0).span().line()).isEqualTo(9);
    assertThat(manifests.faults()).isEmpty();
  }

  @Test
  void aCallMaySpanLines() {
    assertThat(
            read("#- cpanfile\nrequires\n  'Till',\n  1;\n$ENV{X}\n  and requires('Shelf');\n")
                .faults())
        .isEmpty();
  }

  @Test
  void makeMakersArgumentsAreFollowed() {
    Manifests manifests =
        read(
            """
        #- Makefile.PL
        use 5.008;
        use ExtUtils::MakeMaker 6.64;
        use lib 'lib';
        use Shop::Needs;
        my %args = (PREREQ_PM => { Till => '1.10', Shop::Needs::more() }, TEST_REQUIRES => { Tester => 0 });
        $args{PREREQ_PM}{Windows} = 0 if $^O eq 'MSWin32';
        delete $args{TEST_REQUIRES} unless eval { ExtUtils::MakeMaker->VERSION(6.63_03) };
        system 'touch', 'ran';
        WriteMakefile(%args, ($ENV{X} ? (MIN_PERL_VERSION => '5.014') : ()),
          META_MERGE => { prereqs => { develop => { suggests => { Tidy => 2 } } } });
        #- lib/Shop/Needs.pm
        package Shop::Needs; sub more { (Shelf => 3) } 1;
        """);

    assertThat(requirements(manifests))
        .containsExactlyInAnyOrder(
            "Till 1.10 runtime",
            "Shelf 3 runtime",
            "Windows 0 runtime",
            "Tester 0 test",
            "Tidy 2 develop?");
    assertThat(manifests.minimumPerl()).contains("5.14.0");
    assertThat(manifests.faults()).isEmpty();
  }

  @Test
  void moduleBuildIsFollowedThroughASubclass() {
    Manifests manifests =
        read(
            """
        #- Build.PL
        use lib 'inc';
        use Builder;
        Builder->new(requires => { perl => 'v5.20', Till => 1 }, build_requires => { Tool => 0 })->create_build_script;
        #- inc/Builder.pm
        package Builder; use parent 'Module::Build'; 1;
        """);

    assertThat(requirements(manifests)).contains("Till 1 runtime", "Tool 0 build");
    assertThat(manifests.minimumPerl()).contains("5.20.0");
  }

  @Test
  void moduleInstallsKeywordsAreFollowed() {
    Manifests manifests =
        read(
            """
        #- Makefile.PL
        use inc::Module::Install;
        name 'Shop';
        perl_version '5.008001';
        requires Till => 1, Shelf => 2;
        test_requires 'Tester';
        WriteAll;
        """);

    assertThat(requirements(manifests))
        .containsExactly("Till 1 runtime", "Shelf 2 runtime", "Tester 0 test");
    assertThat(manifests.faults()).isEmpty();
  }

  @Test
  void metaFilesOfBothVersionsAreRead() {
    Manifests manifests =
        read(
            """
        #- META.json
        {"prereqs": {"runtime": {"requires": {"Till": 1.10}},
          "test": {"recommends": {"Tester": "0"}}},
         "optional_features": {"pg": {"prereqs": {"runtime": {"requires": {"Pg": "2"}}}}}}
        #- META.yml
        ---
        author:
          - Someone
        build_requires:
          Tool: '0'
        requires:
          Shelf: 1.10
          perl: 5.006
        """);

    assertThat(requirements(manifests))
        .containsExactly(
            "Till 1.10 runtime",
            "Tester 0 test?",
            "Pg 2 runtime?",
            "Shelf 1.10 runtime",
            "Tool 0 build");
    assertThat(manifests.requirements().get("Shelf").get(0).span().line()).isEqualTo(7);
  }

  @Test
  void distIniHasPhasesInNamesAndInSettings() {
    Manifests manifests =
        read(
            """
        #- dist.ini
        name = Shop
        [@Basic]
        [Prereqs]
        Till = 1.10 ; for the drawer
        [Prereqs / TestRecommends]
        Tester = 0
        [Prereqs / Mine]
        -phase = develop
        Tidy = 2
        """);

    assertThat(requirements(manifests))
        .containsExactly("Till 1.10 runtime", "Tester 0 test?", "Tidy 2 develop");
    assertThat(manifests.areAutomatic()).isFalse();
    assertThat(read("#- dist.ini\n[AutoPrereqs]\n").areAutomatic()).isTrue();
    assertThat(read("#- dist.ini\n[@Author::Someone]\n").areAutomatic()).isTrue();
    assertThat(read("#- dist.ini\n[@Author::Someone]\n#- cpanfile\n").areAutomatic()).isFalse();
  }

  @Test
  void aFaultHasItsLine() {
    assertThat(fault("#- cpanfile\nrequires 'Till';\nrequires 'Shelf' 'x' =;\n"))
        .startsWith("2: this statement does not parse");
    assertThat(fault("#- cpanfile\nrequires 'Till';\nrequirs 'Shelf';\n"))
        .isEqualTo("2: a cpanfile has no keyword \"requirs\"");
    assertThat(fault("#- cpanfile\n\nrequires $_ for `cat list`;\n")).startsWith("2: ");
    assertThat(fault("#- cpanfile\n\ndo './absent';\n")).startsWith("2: ");
    assertThat(
            fault(
                "#- Makefile.PL\nuse ExtUtils::MakeMaker;\nWriteMakefile(\nPREREQ_PM => { %ENV });\n"))
        .startsWith("3: ");
    assertThat(fault("#- Makefile.PL\nprint 1;\n")).contains("WriteMakefile");
    assertThat(fault("#- META.json\n{\n\"a\": 1\n\"b\": 2}\n"))
        .isEqualTo("3: it is not valid JSON");
    assertThat(fault("#- META.yml\na: 1\nb: c: d\n")).isEqualTo("2: it is not valid YAML");
    assertThat(fault("#- dist.ini\nname = Shop\n[Prereqs\n")).startsWith("2: ");
  }

  @Test
  void aSyntaxErrorHidesOnlyWhatTheFileSpellsOut() {
    Manifests manifests = read("#- cpanfile\nrequires 'Shelf' 'x' =;\nrequires 'Till';\n");

    assertThat(manifests.requirements().keySet()).contains("Till");
    assertThat(manifests.mayHide("Shelf")).isTrue();
    assertThat(manifests.mayHide("Other")).isFalse();
  }

  @Test
  void aScriptThatReadsAnotherManifestIsNoFault() {
    assertThat(
            read("#- cpanfile\nrequires 'Till';\n#- Makefile.PL\nuse ExtUtils::MakeMaker; use Reader; WriteMakefile(Reader->args);\n")
                .faults())
        .isEmpty();
  }

  @Test
  void hostileManifestsEndInAFault() {
    String bomb =
        IntStream.range(1, 40)
            .mapToObj(n -> "a%d: &a%d [*a%d, *a%d]\n".formatted(n, n, n - 1, n - 1))
            .collect(joining());

    assertThat(fault("#- cpanfile\non test => sub {\n1 while 1;\nrequires 'Till' };\n"))
        .startsWith("3: ");
    assertThat(fault("#- cpanfile\nsub again { on test => \\&again; requires 'Till' } again();\n"))
        .startsWith("1: ");
    assertThat(fault("#- cpanfile\nrequires \"M$_\" for 1 .. 9_000;\n")).contains("more than 5000");
    assertThat(fault("#- cpanfile\n" + "#".repeat(2 << 20))).contains("larger than 1 MB");
    assertThat(fault("#- META.json\n" + "[".repeat(500_000))).contains("not valid");
    assertThat(fault("#- META.yml\n" + "[".repeat(500_000))).contains("YAML");
    assertThat(
            fault(
                "#- Makefile.PL\nuse ExtUtils::MakeMaker; my %h; $h{$_} = \\%h for 1 .. 99; WriteMakefile(META_MERGE => \\%h);\n"))
        .contains("WriteMakefile");
    assertThat(requirements(read("#- META.yml\na0: &a0 x\n" + bomb + "requires: {Till: 1}\n")))
        .containsExactly("Till 1 runtime");
    assertThat(
            requirements(
                read("#- dist.ini\n" + "[a]\n".repeat(5_000) + "[Prereqs]\nTill = ${x}\\\n")))
        .containsExactly("Till 0 runtime");
  }

  @Test
  void versionsOfPerlAreReadAsTheyAreMeant() {
    assertThat(
            Stream.of("5.008", "5.008_001", "5.01", "v5.36", "5.14", "5.8.8", "5.1", "6")
                .map(written -> VersionNumbers.ofPerl(written).orElse("none")))
        .containsExactly("5.8.0", "5.8.1", "5.10.0", "5.36.0", "5.14.0", "5.8.8", "5.10.0", "none");
  }
}
