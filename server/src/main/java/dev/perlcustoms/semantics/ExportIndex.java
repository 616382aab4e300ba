package dev.perlcustoms.semantics;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.source.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which modules offer a name: those of a project, those it uses, and perl's everyday ones. */
public record ExportIndex(Project project) {
  private static final int MOST_OFFERS = 5;

  /** In order of preference, where two offer the same name. */
  static final ImmutableList<String> EVERYDAY =
      ImmutableList.copyOf(
          Splitter.on(' ')
              .split(
                  "Carp Scalar::Util List::Util Sub::Util Hash::Util Data::Dumper File::Basename"
                      + " File::Copy File::Path File::Temp File::Find Cwd File::Spec::Functions"
                      + " Encode Fcntl Getopt::Long Storable Time::HiRes Time::Local MIME::Base64"
                      + " Digest::MD5 Digest::SHA JSON::PP Text::Wrap Text::ParseWords"
                      + " Term::ANSIColor Pod::Usage Symbol IPC::Open3 Sys::Hostname Socket POSIX"));

  /** A name, and the module that offers it. */
  public record Offer(ModuleInterface module, Export export) {}

  /**
   * Up to five modules that offer a name to a file, the likeliest first: those it already uses,
   * those that the project uses or defines where it mentions the name, and everyday ones.
   */
  public ImmutableList<Offer> offering(String name, FileAnalysis client) {
    String word = SymbolName.of(name).identifier();
    Stream<String> inUse =
        client.statements().stream()
            .filter(
                use ->
                    (SemanticFile.hasFramework(use)
                            && (use.moduleFile() == null
                                || client.symbols().symbol(use.module(), name).isPresent()))
                        || mayOffer(use.module(), word, client))
            .map(ImportStatement::module);
    Stream<String> others =
        Stream.concat(
                project.mentioning(word).flatMap(file -> modulesBehind(word, file, client)),
                EVERYDAY.stream())
            .distinct()
            .filter(module -> mayOffer(module, word, client));
    Stream<String> modules = Stream.concat(inUse, others);
    return interfaces(modules, client)
        .flatMap(module -> module.export(name).map(export -> new Offer(module, export)).stream())
        .limit(MOST_OFFERS)
        .collect(toImmutableList());
  }

  /** Whether one of perl's everyday modules offers a name. */
  public boolean isEveryday(SymbolName name, FileAnalysis client) {
    return interfaces(
            EVERYDAY.stream().filter(module -> mayOffer(module, name.identifier(), client)), client)
        .anyMatch(module -> module.export(name.text()).isPresent());
  }

  /**
   * Whether a statement would import a name if it listed it. Of a module that we cannot see into,
   * it is enough that another file of the project lists the name.
   */
  public boolean wouldSupply(ImportStatement statement, SymbolName name, SemanticFile client) {
    if (statement.syntax().no()
        || SemanticFile.declares(statement)
        || Character.isLowerCase(statement.module().charAt(0))) {
      return false;
    } else if (statement.complete() || statement.moduleFile() != null) {
      return client.symbols().symbol(statement.module(), name.text()).isPresent()
          && client
              .interfaceOf(statement)
              .flatMap(module -> module.export(name.text()))
              .filter(
                  export -> statement.complete() || !export.byDefault() || selectsOnly(statement))
              .isPresent();
    }
    List<String> listed = statement.arguments().texts();
    return !listed.isEmpty()
        && listed.stream().allMatch(SymbolName::isIdentifier)
        && client
            .othersMentioning(name.identifier())
            .anyMatch(
                other ->
                    Vocabulary.holds(other, statement.module())
                        && WordInFile.of(other, name.identifier())
                            .sources()
                            .contains(statement.module()));
  }

  /** Everything on offer to a file. The first call evaluates every module of the project. */
  public ImmutableList<Offer> all(FileAnalysis client) {
    Stream<String> modules =
        Stream.of(
                modulesUsedBy(client.file()),
                project.files().flatMap(file -> moduleName(file, client).stream()),
                EVERYDAY.stream(),
                project.files().flatMap(ExportIndex::modulesUsedBy))
            .flatMap(Function.identity());
    return interfaces(modules, client)
        .flatMap(module -> module.exports().stream().map(export -> new Offer(module, export)))
        .collect(toImmutableList());
  }

  /** Whether a file speaks of exporting at all, as every user of an exporter does. */
  public static boolean mayExport(SourceFile file) {
    return file.text().contains("xport") || file.text().contains("EXPORT");
  }

  /** Working out an interface is slow, and few modules export a name that they never write. */
  private boolean mayOffer(String module, String word, FileAnalysis client) {
    return project
        .snapshot()
        .locate(module, client.searchPath())
        .flatMap(path -> project.readIfItHas(path, word))
        .filter(file -> WordInFile.of(file, word).mayExport())
        .isPresent();
  }

  private Stream<ModuleInterface> interfaces(Stream<String> modules, FileAnalysis client) {
    return modules
        .distinct()
        .filter(module -> !client.packages().contains(module))
        .flatMap(module -> project.snapshot().interfaceOf(module, client.searchPath()).stream());
  }

  /** The module that a file is, and those from which it imports a word by name. */
  private static Stream<String> modulesBehind(String word, SourceFile file, FileAnalysis client) {
    return Stream.concat(
        moduleName(file, client).stream(), WordInFile.of(file, word).sources().stream());
  }

  private static Stream<String> modulesUsedBy(SourceFile file) {
    return file.tree().uses().stream().map(use -> use.module().text());
  }

  private static Optional<String> moduleName(SourceFile file, FileAnalysis client) {
    return ModuleName.ofFile(file.path(), client.searchPath()).map(ModuleName::text);
  }

  /**
   * Whether its list is all imports, which turns the defaults off as a list of options does not.
   */
  private static boolean selectsOnly(ImportStatement statement) {
    List<String> words = statement.arguments().texts();
    return !words.isEmpty()
        && words.stream()
            .allMatch(
                word ->
                    statement.imports().stream()
                        .anyMatch(each -> each.exportedName().equals(word)));
  }
}
