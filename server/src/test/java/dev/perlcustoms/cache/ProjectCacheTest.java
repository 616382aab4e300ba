package dev.perlcustoms.cache;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.ListedModules;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectCacheTest {

  private static final String SHOP =
      "package Shop; use Exporter 'import'; our @EXPORT_OK = qw(tax); sub tax {1} sub fee {1} 1;";

  @TempDir Path root;
  @TempDir Path cache;
  private Linter linter = new Linter(Rules.ALL, Map.of());

  @BeforeEach
  void project() throws IOException {
    write("cpanfile", "");
    write("lib/Shop.pm", SHOP);
    write(
        "lib/Till.pm",
        "package Till; use Exporter 'import'; use Shop (); our @EXPORT_OK = @Shop::EXPORT_OK; *tax = \\&Shop::tax; 1;");
    write("a.pl", "use Till qw(tax fee); use Later;");
    write("b.pl", "use strict; print 1;");
  }

  @Test
  void checksNothingAgainIfNothingChanged() {
    assertThat(check()).isEqualTo(4);
    assertThat(check()).isZero();
  }

  @Test
  void checksTheUsersOfAChangedModuleEvenIfItsSizeAndTimeAreTheSame() throws IOException {
    check();
    FileTime time = Files.getLastModifiedTime(root.resolve("lib/Shop.pm"));
    write("lib/Shop.pm", SHOP.replace("qw(tax)", "qw(fee)"));
    Files.setLastModifiedTime(root.resolve("lib/Shop.pm"), time);
    assertThat(check()).isEqualTo(3);
    assertThat(check()).isZero();
  }

  @Test
  void sparesTheUsersOfAModuleAfterAnEditInASub() throws IOException {
    check();
    write("lib/Shop.pm", SHOP.replace("sub fee {1}", "sub fee {\n  return 2;\n}"));
    int afterEdit = check();
    write("lib/Shop.pm", SHOP + " 2;");
    assertThat(afterEdit).isLessThan(check());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    it is run         | use Exporter 'import'; sub names { %s } our @EXPORT_OK = names(); sub tax {1} | use Lib 'tax'; tax(); | 'tax' | ()
    it makes objects  | sub make { %s } package Lib::A; sub new { bless {} } sub total {1} package Lib::B; sub new { bless {} } sub totla {1} | use Lib; my $made = Lib->make; $made->tolta; | Lib::A->new | Lib::B->new
    it makes subs     | sub new { bless {} } sub setup { %s } | use Lib; Lib->new->total; | 1 | *{$_[0]} = sub {1}
    it quotes a name  | sub new { bless {} } sub setup { %s } | use Lib; Lib->new->total; | 1 | make('total')
    it calls a name   | sub setup { %s } | use Lib; use Carp 'croak'; Lib::steup(); | 1 | steup()
    it warns and goes | use Exporter 'import'; our @EXPORT_OK = qw(old new); sub old { %s } sub new {1} | use Lib 'old'; old(); | 1 | warn 'old is deprecated'; goto &new
    """)
  void noticesAnEditInASubThatAnotherFileRestsOn(
      String why, String module, String user, String before, String after) throws IOException {
    write("c.pl", "use strict; " + user);
    Set<String> reports = new HashSet<>();
    for (String body : List.of(before, after, before)) {
      write("lib/Lib.pm", "package Lib; " + module.formatted(body) + " 1;");
      check();
      reports.add(linter.report(open(), root.resolve("c.pl")).toString());
    }
    assertThat(reports).as(why).hasSize(2);
  }

  @Test
  void noticesThatALineWhichItNamesHasMoved() throws IOException {
    String module =
        "package Lib;\nsub first {%s}\nsub import { *{caller() . '::' . rand()} = sub {1} }\n1;";
    write("c.pl", "use strict; use Lib; total();");
    write("lib/Lib.pm", module.formatted("1"));
    check();
    write("lib/Lib.pm", module.formatted("2"));
    assertThat(check()).isOne();
    write("lib/Lib.pm", module.formatted("\n2"));
    assertThat(check()).isEqualTo(2);
  }

  @Test
  void keepsNotesAndFixesOfAnotherFileUntilThatFileChanges() throws IOException {
    linter = new Linter(List.of(new ListedModules()), Map.of());
    write("modules.txt", "strict\n");
    check();
    assertThat(check()).isZero();
    write("modules.txt", "strict\nTill\n");
    assertThat(check()).isEqualTo(4);
  }

  @Test
  void noticesAModuleThatWasMissing() throws IOException {
    check();
    write("lib/Later.pm", "package Later; 1;");
    assertThat(check()).isEqualTo(2);
  }

  @Test
  void noticesAFileThatNowDefinesAName() throws IOException {
    write("b.pl", "use strict; helper(1);");
    check();
    write(
        "lib/Help.pm",
        "package Help; use Exporter 'import'; our @EXPORT_OK = 'helper'; sub helper {1} 1;");
    assertThat(check()).isEqualTo(2);
    Files.delete(root.resolve("lib/Help.pm"));
    assertThat(check()).isEqualTo(1);
  }

  @Test
  void noticesThatAProgramNoLongerLoadsWhatAModuleCalls() throws IOException {
    write("lib/Cart.pm", "package Cart; sub pay { Shop::tax() } 1;");
    write("lib/App.pm", "package App; use Shop (); 1;");
    write("b.pl", "use Cart; use App;");
    check();
    write("b.pl", "use Cart; use App; print 1;");
    assertThat(check()).isOne();
    write("b.pl", "use Cart;");
    assertThat(check()).isGreaterThan(1);
  }

  @Test
  void noticesANewTemplateThatMayUseAnImport() throws IOException {
    write("lib/Page.pm", "package Page; use Shop qw(tax); 1;");
    check();
    assertThat(check()).isZero();
    write("html/index.mas", "% package Page;\n<% tax() %>");
    assertThat(check()).isPositive();
  }

  @Test
  void noticesANewFolderOnTheSearchPath() throws IOException {
    check();
    write("local/lib/perl5/Later.pm", "package Later; 1;");
    assertThat(check()).isEqualTo(4);
  }

  @Test
  void keepsTheRestWhenOneFileIsChecked() throws IOException {
    check();
    write("a.pl", "use Till qw(tax);");
    assertThat(check(new CacheFolder(cache, Long.MAX_VALUE), List.of(root.resolve("a.pl"))))
        .isEqualTo(1);
    assertThat(check()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 40, Integer.MAX_VALUE})
  void takesADamagedFileForAMiss(int keptBytes) throws IOException {
    check();
    File stored = cache.toFile().listFiles()[0];
    byte[] bytes = Files.readAllBytes(stored.toPath());
    bytes[bytes.length / 2] ^= 1;
    Files.write(stored.toPath(), Arrays.copyOf(bytes, Math.min(keptBytes, bytes.length)));
    assertThat(check()).isEqualTo(4);
    assertThat(check()).isZero();
  }

  @Test
  void worksWhereNothingCanBeWritten() {
    CacheFolder underAFile = new CacheFolder(root.resolve("a.pl/cache"), Long.MAX_VALUE);
    assertThat(check(underAFile, null)).isEqualTo(4);
    assertThat(check(underAFile, null)).isEqualTo(4);
  }

  @Test
  void dropsItsOwnOldestFilesToStayWithinItsSize() throws IOException {
    Files.write(cache.resolve("notes.txt"), new byte[500]);
    CacheFolder folder = new CacheFolder(cache, 250);
    folder.write("old", new byte[100]);
    for (File file : cache.toFile().listFiles()) {
      Files.setLastModifiedTime(file.toPath(), FileTime.fromMillis(0));
    }
    folder.write("newer", new byte[100]);
    folder.write("newest", new byte[100]);
    assertThat(Stream.of("old", "newer", "newest").filter(key -> folder.read(key).isPresent()))
        .containsExactly("newer", "newest");
    assertThat(cache.resolve("notes.txt")).exists();
  }

  @Test
  void agreesWithAFreshCheckAfterAnySequenceOfChanges() throws IOException {
    List<String> files =
        List.of(
            "lib/Shop.pm",
            "lib/Later.pm",
            "lib/Help.pm",
            "t/lib/Shop.pm",
            "b.pl",
            "c.pl",
            "cpanfile");
    List<String> bodies =
        List.of(
            "use Exporter 'import'; our @EXPORT_OK = qw(tax helper); sub tax {1} sub helper {1}",
            "use Exporter 'import'; our @EXPORT = qw(fee gone); sub fee {1}",
            "use Shop qw(tax); helper();",
            "use Later; fee(); Till::tax();",
            "sub main::helper {1}",
            "use Till qw(fee",
            "use parent 'Shop'; sub pay { my $self = shift; $self->tax; $self->helper }",
            "sub new { bless {} } sub pay { Later->new->fee; Help::helper() }",
            "sub AUTOLOAD {1} sub load { require Help }",
            "use URI (); URI->new;");
    Random random = new Random(7);
    for (int round = 0; round < 120; round++) {
      String file = files.get(random.nextInt(files.size()));
      String name = file.endsWith(".pm") ? file.replaceAll(".*/|\\.pm", "") : "main";
      if (random.nextInt(4) == 0) {
        Files.deleteIfExists(root.resolve(file));
      } else if (file.equals("cpanfile")) {
        write(file, random.nextBoolean() ? "requires 'URI';\n" : "requires 'perl', '5.008';\n");
      } else {
        write(
            file, "package " + name + ";\n" + bodies.get(random.nextInt(bodies.size())) + "\n1;\n");
      }
      check();
    }
    assertThat(check()).isZero();
  }

  @CanIgnoreReturnValue
  private int check() {
    return check(new CacheFolder(cache, Long.MAX_VALUE), null);
  }

  /** Checks through the cache, compares with a check without it, and counts the misses. */
  private int check(CacheFolder folder, List<Path> only) {
    Project project = open();
    Project fresh = open();
    ProjectCache cached = new ProjectCache(folder, "test", project, linter);
    for (Path file : only == null ? project.paths() : only) {
      FileReport expected = linter.report(fresh, file);
      assertThat(cached.report(file)).as("findings of %s", file).hasToString(expected.toString());
    }
    cached.save();
    return cached.misses();
  }

  private Project open() {
    ImmutableList<Path> none = ImmutableList.of();
    return Project.of(
        Snapshot.open(new Settings(ImmutableList.of(root), none, none, false, "no-perl")),
        Config.defaults(root));
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
