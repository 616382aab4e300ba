package dev.perlcustoms.ide.completion;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.ide.WrittenSoFar;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.resolve.Receiver;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.source.Span;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * After an arrow: the methods of the receiver's class, its own before inherited ones, private last.
 */
final class MethodCompletions {
  /** Perl or an object system calls these; a program seldom does. */
  private static final Pattern HOOK = Pattern.compile("(un)?import|meta|[A-Z_]+");

  private static final ImmutableList<String> UNIVERSAL = ImmutableList.of("can", "isa");

  private final Cursor cursor;
  private final Resolver resolver;
  private final Span name;
  private final String typed;

  MethodCompletions(Cursor cursor) {
    this.cursor = cursor;
    this.resolver = cursor.codebase().namesIn(cursor.file().path()).resolver();
    this.typed = ModuleName.of(cursor.typed()).lastPart();
    this.name = cursor.file().span(cursor.offset() - typed.length(), cursor.word().end());
  }

  Choices find() {
    String qualifier = cursor.file().span(cursor.word().start(), name.start()).text();
    String method = qualifier + (name.text().isEmpty() ? "method" : name.text());
    Receiver receiver =
        WrittenSoFar.methodCall(cursor.file(), cursor.previous(), method)
            .flatMap(resolver::receiverOf)
            .orElse(null);
    if (receiver == null || !resolver.packages().exists(receiver.className())) {
      return Ranking.of(name, cursor.offset(), Ranking.Place.ANY_WORD, guesses());
    }
    Collection<String> classes =
        qualifier.equals("SUPER::")
            ? resolver.packages().parentsOf(receiver.className())
            : List.of(receiver.className());
    Stream<Completion> known =
        Stream.concat(
                classes.stream().flatMap(this::methodsOf),
                UNIVERSAL.stream()
                    .map(each -> Completion.of(each, Completion.Kind.METHOD, "UNIVERSAL", each)))
            .sorted(
                Comparator.comparing((Completion item) -> item.label().startsWith("_"))
                    .thenComparing(item -> HOOK.matcher(item.label()).matches())
                    // One calls new on a class, and seldom on an object.
                    .thenComparing(
                        item ->
                            item.label().equals("new")
                                != (receiver.origin() == Receiver.Origin.NAMED)));
    boolean complete = receiver.sure() && resolver.packages().isLineageKnown(receiver.className());
    Stream<Completion> more = typed.isEmpty() && complete ? Stream.empty() : calledInFile();
    Stream<Completion> upwards =
        qualifier.isEmpty()
                && receiver.origin() == Receiver.Origin.INVOCANT
                && typed.startsWith("S")
            ? Stream.of(Completion.of("SUPER", Completion.Kind.KEYWORD, "", "SUPER"))
            : Stream.empty();
    return Ranking.of(
        name,
        cursor.offset(),
        complete ? Ranking.Place.CALL : Ranking.Place.ANY_WORD,
        Streams.concat(upwards, known, more));
  }

  /** For an object of unknown class: what the file calls elsewhere, then what its classes have. */
  private Stream<Completion> guesses() {
    Stream<String> classes =
        typed.isEmpty()
            ? Stream.empty()
            : Stream.concat(
                cursor.analysis().packages().stream(),
                cursor.analysis().statements().stream().map(ImportStatement::module));
    return Stream.concat(
        calledInFile(),
        classes
            .distinct()
            .filter(each -> resolver.packages().method(each, "new").isPresent())
            .flatMap(this::methodsOf));
  }

  private Stream<Completion> calledInFile() {
    return cursor.codebase().hasGeneralFeatures()
        ? FileWords.near(cursor, Set.of(TokenKind.METHOD)).stream().map(Completion::ofWord)
        : Stream.empty();
  }

  private Stream<Completion> methodsOf(String className) {
    return resolver.packages().methods(className).stream()
        .filter(
            method ->
                Ranking.matches(method.name(), typed)
                    && SymbolName.isIdentifier(method.name())
                    && !isImportedFunction(method))
        .map(
            method ->
                Completion.of(
                        method.name(), Completion.Kind.METHOD, method.packageName(), method.name())
                    .about(className, "->" + method.name())
                    .taking(
                        Optional.ofNullable(method.definition())
                            .flatMap(Synopsis::methodParametersInCode)
                            .map(all -> "(" + String.join(", ", all) + ")")
                            .orElse("")));
  }

  /** Perl would find {@code croak} or {@code has} as a method, but nobody means it to. */
  private boolean isImportedFunction(Symbol method) {
    Definition definition = method.definition();
    if (definition != null
        && (definition.packageName().equals(method.packageName())
            || Origins.isMethod(definition))) {
      return false;
    }
    Optional<FileAnalysis> home =
        resolver
            .packages()
            .declaration(method.packageName())
            .flatMap(span -> cursor.codebase().readAnalysis(span.file().path()));
    if (home.isEmpty()) {
      return definition != null
          && cursor
              .codebase()
              .interfaceOf(cursor.analysis(), definition.packageName())
              .flatMap(it -> it.export(definition.name()))
              .isPresent();
    }
    return home.get().statements().stream()
        .filter(
            statement ->
                !ImportScope.isDeclaration(statement)
                    && (SemanticFile.hasFramework(statement)
                        || !statement.arguments().texts().contains(method.name())))
        .flatMap(statement -> statement.imports().stream())
        .anyMatch(
            imported ->
                imported.symbol().name().equals(method.name()) && !method.name().equals("new"));
  }
}
