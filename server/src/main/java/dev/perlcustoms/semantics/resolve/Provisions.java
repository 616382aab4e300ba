package dev.perlcustoms.semantics.resolve;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.CompiledCode;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.WordRole;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Looks for signs that a file provides for one name, though evaluation did not find it. */
final class Provisions {
  /** Test frameworks take a title where a maker of subs takes a name. */
  private static final Set<String> NO_MAKERS = Set.of("subtest", "describe", "it");

  /** The names of modules that bring keywords, which they spell in their last part. */
  private static final Pattern KEYWORD_MODULE =
      Pattern.compile("Syntax::(Keyword|Operator)::.*|Feature::Compat::.*|Future::AsyncAwait");

  private final SemanticFile file;
  private final Supplier<List<SourceFile>> keywordMakers;

  Provisions(SemanticFile file) {
    this.file = file;
    this.keywordMakers = Suppliers.memoize(() -> CompiledCode.keywordMakers(file));
  }

  /** Whether the file itself defines, imports, lists or tests for this very name. */
  boolean isProvidedFor(String owner, SymbolName name) {
    String word = name.identifier();
    return isImported(owner, name)
        || file.usages().named(word).stream()
            .anyMatch(usage -> defines(usage, name, owner) && !needsDeclaring(usage))
        || isTestedFor(word)
        || isGivenToAMaker(word)
        || isGivenToALoader(word)
        || namesAKeywordModule(word)
        || keywordMakers.get().stream().anyMatch(module -> Vocabulary.holds(module, word));
  }

  /** The catalogue has subs alone, so for an absent module its name is all that we have. */
  private boolean namesAKeywordModule(String word) {
    return file.useStatements().stream()
        .map(ImportStatement::module)
        .filter(module -> KEYWORD_MODULE.matcher(module).matches())
        .anyMatch(module -> Ascii.toLowerCase(module).endsWith(word));
  }

  /** Under strict, writing a variable does not make it. */
  private boolean needsDeclaring(Usage usage) {
    return usage.kind() == Usage.Kind.VARIABLE && !usage.isQualified() && file.usages().hasStrict();
  }

  /** Whether the file asks {@code can} about a name, or may do. */
  boolean isTestedFor(String word) {
    boolean quoted = WordRole.of(word, file.source()).contains(WordRole.QUOTED);
    return quoted
        && file.dynamics().stream()
            .anyMatch(dynamic -> dynamic.kind() == Dynamic.Kind.CAN && dynamic.text().mayBe(word));
  }

  /** Also on some paths only, or in a list that we could not follow. */
  private boolean isImported(String owner, SymbolName name) {
    for (ImportStatement statement : file.analysis().statements()) {
      boolean listed = Words.occursIn(name.identifier(), file.span(statement.syntax()).text());
      if (listed
          && !statement.syntax().no()
          && statement.packageName().equals(owner)
          && (!statement.complete()
              || statement.assumption() != null
              || statement.problems().stream()
                  .anyMatch(problem -> problem.severity() == Severity.ERROR))) {
        return true;
      }
      for (Import imported : statement.imports()) {
        SymbolName arrived = SymbolName.of(imported.symbol().name());
        if (arrived.identifier().equals(name.identifier())
            && arrived.covers(name.sigil())
            && imported.symbol().packageName().equals(owner)
            && !imported.isLexical()) {
          return true;
        }
      }
    }
    return false;
  }

  /** A call such as {@code multimethod total => sub {...}} may make the sub that it names first. */
  private boolean isGivenToAMaker(String word) {
    Tokens tokens = file.source().tree().tokens();
    return Words.placesOf(word, file.source().text())
        .map(tokens::indexAt)
        .filter(
            token ->
                tokens.kind(token) == TokenKind.QUOTED_WORD
                    ? tokens.is(token + 1, "=>")
                    : tokens.kind(token) == TokenKind.STRING
                        && tokens.text(token).length() == word.length() + 2
                        && isFollowedByASub(tokens, token))
        .map(token -> tokens.kind(token - 1) == TokenKind.OPEN_PAREN ? token - 2 : token - 1)
        .anyMatch(
            callee ->
                tokens.kind(callee) == TokenKind.WORD
                    && !NO_MAKERS.contains(tokens.text(callee))
                    && !Builtins.contains(tokens.text(callee)));
  }

  /** Whether a later item of the same list is an anonymous sub. */
  private static boolean isFollowedByASub(Tokens tokens, int item) {
    for (int at = item + 1;
        at < tokens.size()
            && tokens.kind(at) != TokenKind.SEMICOLON
            && !tokens.kind(at).isClosing();
        at = Math.max(at, tokens.partner(at)) + 1) {
      if (tokens.kind(at) == TokenKind.SUB) {
        return true;
      }
    }
    return false;
  }

  /** As in Module::Load's {@code load 'File::Temp', 'tempfile'}. */
  private boolean isGivenToALoader(String word) {
    String text = file.source().text();
    return WordRole.of(word, file.source()).contains(WordRole.QUOTED)
        && file.usages().named("load").stream()
            .filter(call -> !call.isMethodCall() && call.kind() != Usage.Kind.SUB_DEFINITION)
            .map(
                call ->
                    text.substring(call.end(), Math.max(call.end(), text.indexOf(';', call.end()))))
            .anyMatch(arguments -> Words.occursIn(word, arguments));
  }

  static boolean defines(Usage usage, SymbolName name, String packageName) {
    return usage.owner().equals(packageName)
        && name.covers(usage.sigil())
        && switch (usage.kind()) {
          case SUB_DEFINITION,
              FORWARD_DECLARATION,
              GLOB,
              GLOB_ASSIGNMENT,
              OUR,
              VARIABLE,
              POSSIBLE ->
              true;
          // "defined &name" means that the author expects the sub to appear at run time.
          case DEFINED -> true;
          default -> false;
        };
  }
}
