package dev.perlcustoms.semantics;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.project.WordFilter;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whether a package may have a name that evaluation did not find in it. */
public record Supply(SemanticFile file, String owner) {
  private static final ImmutableSet<String> NO_MAKERS =
      ImmutableSet.of("subtest", "describe", "it");

  /** Whether every source of subs in the package is known, whatever their names. */
  public boolean isKnown() {
    return file.symbols().whyOpen(owner).isEmpty()
        && file.statementsIn(owner).stream()
            .allMatch(statement -> statement.complete() && !statement.syntax().broken());
  }

  /** Whether a sub or variable of this name is there, once was, or could be made at run time. */
  public boolean mayHave(String name) {
    String word = SymbolName.of(name).identifier();
    if (file.symbols().symbol(owner, name).isPresent()) {
      return true;
    }
    file.effort().spend();
    return isImported(name)
        || file.usages().named(word).stream().anyMatch(usage -> defines(usage, name, owner))
        || file.dynamics().stream().anyMatch(dynamic -> dynamic.mayDefine(owner, word))
        || importsAtRunTime()
        || isGivenToAMaker(word)
        || CompiledCode.isLoadedBy(file.source())
        || CompiledCode.mayServe(file, owner)
        || CompiledCode.mayBeKeyword(file, word)
        || isMadeElsewhere(name);
  }

  /** Code compiled before a {@code no} or a namespace::clean keeps the subs that they remove. */
  private boolean isImported(String name) {
    return file.analysis().statements().stream()
        .flatMap(statement -> statement.imports().stream())
        .anyMatch(
            imported ->
                (imported.symbol().name().equals(name)
                        || imported.symbol().name().equals("*" + SymbolName.of(name).identifier()))
                    && imported.symbol().packageName().equals(owner)
                    && !imported.isLexical());
  }

  private boolean importsAtRunTime() {
    return Stream.of("import", "export", "into", "import_into", "export_to_level")
        .flatMap(method -> file.usages().named(method).stream())
        .filter(usage -> usage.packageName().equals(owner) && !usage.qualifier().equals("SUPER"))
        .anyMatch(
            usage ->
                switch (usage.kind()) {
                  case METHOD, INDIRECT_METHOD, LIST_CALL ->
                      !usage.name().equals("export_to_level");
                  case CALL, AMPERSAND_CALL -> usage.isQualified();
                  default -> false;
                });
  }

  /** A call such as {@code multimethod total => sub {...}} may make the sub that it names first. */
  private boolean isGivenToAMaker(String word) {
    Tokens tokens = file.source().tree().tokens();
    return Words.placesOf(word, file.source().text())
        .map(tokens::indexAt)
        .filter(token -> tokens.kind(token) == TokenKind.QUOTED_WORD && tokens.is(token + 1, "=>"))
        .map(token -> tokens.kind(token - 1) == TokenKind.OPEN_PAREN ? token - 2 : token - 1)
        .anyMatch(
            callee ->
                tokens.kind(callee) == TokenKind.WORD
                    && !NO_MAKERS.contains(tokens.text(callee))
                    && !Builtins.contains(tokens.text(callee)));
  }

  private boolean isMadeElsewhere(String name) {
    String word = SymbolName.of(name).identifier();
    if (owner.equals("main") && isIncluded()) {
      return true;
    }
    Stream<SourceFile> sharing =
        owner.equals("main") ? Stream.empty() : file.othersMentioning(owner);
    Pattern declaration = Pattern.compile("package\\s+" + Pattern.quote(owner) + "[\\s;{]");
    return sharing.anyMatch(other -> declaration.matcher(other.text()).find())
        || file.othersMentioning(word).anyMatch(other -> defines(other, name));
  }

  /** Whether the file's {@code main} may really be the package of another file, which loads it. */
  private boolean isIncluded() {
    return file.source().path().toString().endsWith(".pm")
        || file.project()
            .files()
            .anyMatch(
                other ->
                    !other.path().equals(file.source().path())
                        && Inclusion.isLikely(other, file.source()));
  }

  private boolean defines(SourceFile other, String name) {
    String word = SymbolName.of(name).identifier();
    boolean qualified = WordFilter.qualifies(other, word);
    if (qualified && other.text().contains("}::" + word)) {
      return true; // As in "${target}::name", which may be any package's.
    }
    boolean included = Inclusion.isLikely(file.source(), other);
    boolean named =
        qualified && (owner.equals("main") || WordFilter.holds(other, owner + "::" + word));
    return (included || named)
        && Usages.inSearched(other).named(word).stream()
            .anyMatch(
                usage ->
                    usage.isQualified()
                        ? defines(usage, name, owner)
                        : included && defines(usage, name, "main"));
  }

  private static boolean defines(Usage usage, String name, String packageName) {
    return usage.owner().equals(packageName)
        && SymbolName.of(name).covers(usage.sigil())
        && switch (usage.kind()) {
          case SUB_DEFINITION,
              FORWARD_DECLARATION,
              GLOB,
              GLOB_ASSIGNMENT,
              OUR,
              VARIABLE,
              POSSIBLE ->
              true;
          // Whoever asks knows of a way in which it could come to be.
          case DEFINED -> true;
          default -> false;
        };
  }
}
