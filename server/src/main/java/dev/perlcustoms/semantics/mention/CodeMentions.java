package dev.perlcustoms.semantics.mention;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.semantics.mention.Mention.Naming;
import dev.perlcustoms.semantics.mention.Mention.Role;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The mentions in code: calls, variables, classes and packages. */
final class CodeMentions {

  private final SourceFile file;
  private final SymbolTable symbols;
  private final ImportScope scope;
  private final Consumer<Mention> found;

  private CodeMentions(FileAnalysis analysis, ImportScope scope, Consumer<Mention> found) {
    this.file = analysis.file();
    this.symbols = analysis.symbols();
    this.scope = scope;
    this.found = found;
  }

  static void find(FileAnalysis analysis, ImportScope scope, Consumer<Mention> found) {
    CodeMentions mentions = new CodeMentions(analysis, scope, found);
    mentions.packageLines();
    Usages.in(analysis.file()).all().forEach(mentions::usage);
  }

  private void packageLines() {
    Tokens tokens = file.tree().tokens();
    for (int at = 1; at < tokens.size(); at++) {
      if (tokens.kind(at) == TokenKind.NAME
          && (tokens.is(at - 1, "package") || tokens.is(at - 1, "class"))) {
        Span name = file.span(tokens.start(at), tokens.end(at));
        found.accept(new Mention.OfModule(name, name.text().replace("'", "::"), Naming.DECLARED));
      }
    }
  }

  private void usage(Usage usage) {
    switch (usage.kind()) {
      case REQUIRE -> module(usage, Naming.LOADED);
      case METHOD -> accept(usage, Mention.OfName.ofMethod(span(usage), usage));
      case INDIRECT_METHOD -> {
        if (usage.invocant() == null || isKnown(name(usage, Role.USED))) {
          accept(usage, name(usage, Role.USED));
        } else {
          accept(usage, Mention.OfName.ofMethod(span(usage), usage));
        }
      }
      case SUB_DEFINITION -> accept(usage, name(usage, Role.DEFINED));
      case OUR -> {
        Mention.OfName declared = name(usage, Role.DEFINED);
        accept(usage, declared.arrival() == null ? declared : name(usage, Role.USED));
      }
      case GLOB -> glob(usage, Role.USED);
      case GLOB_ASSIGNMENT -> glob(usage, Role.DEFINED);
      case CLASS, BARE_WORD, HANDLE, POSSIBLE -> bareWord(usage);
      default -> accept(usage, name(usage, Role.USED));
    }
  }

  /** A sub if there is one; otherwise perhaps a class. */
  private void bareWord(Usage usage) {
    Mention.OfName name = name(usage, Role.USED);
    if (isKnown(name)) {
      accept(usage, name);
    } else if (usage.sigil() == '&'
        && (usage.kind() == Usage.Kind.CLASS
            || symbols.declaration(usage.fullName()).isPresent())) {
      module(usage, Naming.USED);
    } else if (usage.isQualified()) {
      accept(usage, name);
    }
  }

  /** A glob stands for everything of its name; most often that is one thing. */
  private void glob(Usage usage, Role role) {
    Stream.of("", "$", "@", "%", "*")
        .map(sigil -> scope.mention(span(usage), role, usage.owner(), sigil + usage.name()))
        .filter(CodeMentions::isKnown)
        .findFirst()
        .ifPresentOrElse(name -> accept(usage, name), () -> qualifier(usage));
  }

  private Mention.OfName name(Usage usage, Role role) {
    return scope.mention(span(usage), role, usage.owner(), usage.symbol());
  }

  private static boolean isKnown(Mention.OfName name) {
    return name.definition() != null || name.arrival() != null;
  }

  private void accept(Usage usage, Mention.OfName name) {
    if (!usage.builtin() || scope.overridesBuiltin(name)) {
      found.accept(name);
      qualifier(usage);
    }
  }

  private void qualifier(Usage usage) {
    int separator = file.text().startsWith("'", usage.nameStart() - 1) ? 1 : 2;
    int end = usage.nameStart() - separator;
    if (usage.isQualified() && end > usage.start() && !usage.qualifier().equals("SUPER")) {
      found.accept(
          new Mention.OfModule(file.span(usage.start(), end), usage.qualifier(), Naming.USED));
    }
  }

  private void module(Usage usage, Naming kind) {
    found.accept(
        new Mention.OfModule(file.span(usage.start(), usage.end()), usage.fullName(), kind));
  }

  private Span span(Usage usage) {
    return file.span(usage.nameStart(), usage.end());
  }
}
