package dev.perlcustoms.ide.hover;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.WrittenSoFar;
import dev.perlcustoms.ide.docs.Prose;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Surroundings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The call that a cursor is in. Found by tokens, since a call being typed does not parse. */
public final class Signatures {
  private static final Pattern TAKES_THE_REST = Pattern.compile("[@%].*|.*\\.\\.\\.");

  /**
   * A sub's parameters.
   *
   * @param active the index of the one at the cursor; past the last if there are too many arguments
   */
  public record Help(
      String name, ImmutableList<String> parameters, int active, Prose documentation) {}

  private Signatures() {}

  public static Optional<Help> at(Codebase codebase, Path file, int offset) {
    FileNames names = codebase.namesIn(file);
    FileAnalysis analysis = names.analysis();
    Tokens tokens = analysis.file().tree().tokens();
    int commas = 0;
    for (int at = tokens.indexBefore(offset); at >= 0; at--) {
      switch (tokens.kind(at)) {
        case SEMICOLON, OPEN_BLOCK, KEYWORD -> {
          return Optional.empty();
        }
        case COMMA -> commas++;
        case CLOSE_PAREN, CLOSE_BRACKET, CLOSE_BRACE -> {
          at = tokens.partner(at);
          if (tokens.kind(at) == TokenKind.OPEN_PAREN && isCallee(tokens, at - 1)) {
            at--;
          }
        }
        case OPEN_PAREN -> commas = isCallee(tokens, at - 1) ? commas : 0;
        case OPEN_ARRAY, OPEN_HASH, OPEN_INDEX, OPEN_KEY, OPEN_DEREFERENCE -> commas = 0;
        default -> {
          if (isCallee(tokens, at) && tokens.end(at) < offset) {
            Optional<Help> help =
                tokens.kind(at) == TokenKind.METHOD
                    ? ofMethod(codebase, names, at, commas)
                    : ofFunction(
                        codebase,
                        names,
                        analysis.file().span(tokens.start(at), tokens.end(at)),
                        commas);
            if (help.isPresent()) {
              return help;
            }
            commas = tokens.kind(at + 1) == TokenKind.OPEN_PAREN ? 0 : commas;
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isCallee(Tokens tokens, int index) {
    return tokens.kind(index) == TokenKind.WORD
        || (tokens.kind(index) == TokenKind.METHOD
            && tokens.kind(index + 1) == TokenKind.OPEN_PAREN)
        || (tokens.kind(index) == TokenKind.VARIABLE && tokens.text(index).startsWith("&"));
  }

  private static Optional<Help> ofMethod(
      Codebase codebase, FileNames names, int token, int argument) {
    SourceFile file = names.analysis().file();
    String written = file.tree().tokens().text(token);
    return WrittenSoFar.methodCall(file, token - 1, written)
        .flatMap(names.resolver()::definitionOf)
        .flatMap(
            definition ->
                help(
                    codebase,
                    ModuleName.of(written).lastPart(),
                    definition,
                    Synopsis.methodParameters(codebase, definition),
                    argument));
  }

  private static Optional<Help> ofFunction(
      Codebase codebase, FileNames names, Span callee, int argument) {
    ModuleName written = ModuleName.of(callee.text().replace("&", ""));
    String owner =
        written
            .parent()
            .map(ModuleName::text)
            .orElseGet(() -> Surroundings.packageAt(callee.file(), callee.start()));
    String name = written.lastPart();
    return names
        .definitionOf(
            new ImportScope(names.analysis()).mention(callee, Mention.Role.USED, owner, name))
        .flatMap(
            definition ->
                help(
                    codebase,
                    name,
                    definition,
                    Synopsis.parameters(codebase, definition),
                    argument));
  }

  private static Optional<Help> help(
      Codebase codebase,
      String name,
      Definition definition,
      Optional<List<String>> known,
      int argument) {
    return known
        .filter(parameters -> !parameters.isEmpty())
        .map(
            parameters ->
                new Help(
                    name,
                    ImmutableList.copyOf(parameters),
                    active(parameters, argument),
                    Synopsis.documentation(codebase, name, definition)));
  }

  private static int active(List<String> parameters, int argument) {
    int last = parameters.size() - 1;
    return TAKES_THE_REST.matcher(parameters.get(last)).matches()
        ? Math.min(argument, last)
        : argument;
  }
}
