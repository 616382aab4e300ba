package dev.perlcustoms.semantics.mention;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.semantics.mention.Mention.Naming;
import dev.perlcustoms.semantics.mention.Mention.Role;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The strings that name something: {@code Shop->can('total')}, {@code require 'chores.pl'}. */
final class StringMentions {
  private static final ImmutableSet<String> TAKE_MODULES =
      ImmutableSet.of("extends", "with", "use_ok", "require_ok", "use_module", "require_module");

  private static final ImmutableSet<String> TAKE_TYPES =
      ImmutableSet.of("isa", "does", "InstanceOf", "ConsumerOf");
  private static final ImmutableSet<String> STANDARD_TYPES =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "Any Item Bool Undef Defined Value Str Num Int ClassName RoleName Ref ScalarRef ArrayRef HashRef CodeRef RegexpRef GlobRef FileHandle Object"));
  private static final Pattern PARAMETERIZED_TYPE =
      Pattern.compile(
          "(?:[\\w:]++ ?\\| ?)?(?:ArrayRef|HashRef|ScalarRef|Maybe|Optional|Tuple|Dict|Map|InstanceOf|ConsumerOf) ?\\[.*");

  /** A name before a bracket is a container, and not a class. */
  private static final Pattern CLASS_IN_TYPE =
      Pattern.compile("(?<![\\w:])[A-Z]\\w*+(?:::\\w++)*+(?! ?\\[)");

  private final SourceFile file;
  private final SymbolTable symbols;
  private final ImportScope scope;
  private final Consumer<Mention> found;
  private final NavigableMap<Integer, Span> strings = new TreeMap<>();

  private StringMentions(FileAnalysis analysis, ImportScope scope, Consumer<Mention> found) {
    this.file = analysis.file();
    this.symbols = analysis.symbols();
    this.scope = scope;
    this.found = found;
  }

  static void find(FileAnalysis analysis, ImportScope scope, Consumer<Mention> found) {
    StringMentions mentions = new StringMentions(analysis, scope, found);
    Usages usages = Usages.in(analysis.file());
    for (Expr.Text string : usages.strings()) {
      Span span = analysis.file().span(string.textStart(), string.textEnd());
      if (span.text().equals(string.value())) {
        mentions.strings.put(span.start(), span);
      }
    }
    usages.all().forEach(mentions::inArguments);
    usages.dynamics().forEach(mentions::inDynamic);
    mentions.strings.values().forEach(mentions::ifQualified);
    mentions.strings.values().forEach(mentions::ifType);
  }

  private void inArguments(Usage call) {
    if (call.invocant() != null
        && (call.name().equals("import") || call.name().equals("unimport"))) {
      restOfStatement(call).forEach(string -> requested(call.invocant(), string));
    } else if (call.needsSub() && TAKE_MODULES.contains(call.name())) {
      Optional<Span> first = restOfStatement(call).stream().findFirst();
      for (Span string : restOfStatement(call)) {
        if (call.name().equals("extends")
            || call.name().equals("with")
            || string.equals(first.orElseThrow())) {
          module(string, Naming.LOADED);
        } else if (call.name().equals("use_ok")) {
          requested(first.orElseThrow().text(), string);
        }
      }
    }
  }

  private Collection<Span> restOfStatement(Usage call) {
    int end = file.text().indexOf(';', call.end());
    return strings.subMap(call.end(), end < 0 ? file.text().length() : end).values();
  }

  private void requested(String module, Span string) {
    String name = SymbolName.listed(string.text()).text();
    SymbolName.of(name)
        .spelledIn(string)
        .filter(span -> !name.startsWith(":") && SymbolName.isIdentifier(span.text()))
        .map(span -> scope.mention(span, Role.REQUESTED, module, name))
        .ifPresent(found);
  }

  private void inDynamic(Dynamic dynamic) {
    if (!dynamic.text().isComplete()) {
      return;
    }
    for (Span string : strings.subMap(dynamic.start(), dynamic.end()).values()) {
      String text = string.text();
      if (!dynamic.text().mayBe(text)) {
        continue;
      }
      if (dynamic.kind() == Dynamic.Kind.FILE) {
        found.accept(new Mention.OfFile(string, text));
      } else if (dynamic.kind() == Dynamic.Kind.CAN) {
        askedFor(string, dynamic).ifPresent(found);
      } else if (dynamic.kind() == Dynamic.Kind.SYMBOLIC_CALL && !text.contains("::")) {
        found.accept(scope.mention(string, Role.USED, dynamic.packageName(), text));
      }
    }
  }

  /** The name in {@code $x->can('total')} means what it would in {@code $x->total}. */
  private Optional<Mention> askedFor(Span string, Dynamic question) {
    return Usages.in(file).named("can").stream()
        .filter(
            can ->
                can.kind() == Usage.Kind.METHOD
                    && question.start() <= can.start()
                    && can.end() <= string.start())
        .reduce((earlier, later) -> later)
        .map(
            can ->
                new Usage(
                    Usage.Kind.METHOD,
                    '&',
                    "",
                    string.text(),
                    string.start(),
                    string.start(),
                    string.end(),
                    can.packageName(),
                    can.owner(),
                    can.invocant(),
                    /* builtin= */ false,
                    can.site()))
        .map(call -> Mention.OfName.ofMethod(string, call));
  }

  /**
   * The classes in a type such as {@code 'ArrayRef[Shop::Item]'}, or in the string after {@code isa
   * =>}.
   */
  private void ifType(Span string) {
    Tokens tokens = file.tree().tokens();
    int token = tokens.indexAt(string.start());
    boolean named =
        tokens.kind(token - 1) == TokenKind.COMMA
            || tokens.kind(token - 1) == TokenKind.OPEN_ARRAY
            || tokens.kind(token - 1) == TokenKind.OPEN_INDEX;
    if (PARAMETERIZED_TYPE.matcher(string.text()).matches()
        || (named && token > 1 && TAKE_TYPES.contains(tokens.text(token - 2)))) {
      CLASS_IN_TYPE
          .matcher(string.text())
          .results()
          .filter(match -> !STANDARD_TYPES.contains(match.group()))
          .forEach(
              match ->
                  module(
                      file.span(string.start() + match.start(), string.start() + match.end()),
                      Naming.USED));
    }
  }

  /** Whatever it is given to, a string with {@code ::} in it is unlikely to be mere text. */
  private void ifQualified(Span string) {
    String text = string.text();
    int separator = text.lastIndexOf("::");
    if (separator < 0 || !ModuleName.isValid(text)) {
      return;
    }
    String owner = text.substring(0, separator);
    String name = text.substring(separator + 2);
    if (symbols.symbol(owner, name).isEmpty() || symbols.declaration(text).isPresent()) {
      module(string, Naming.USED);
    } else {
      module(file.span(string.start(), string.start() + separator), Naming.USED);
      found.accept(
          scope.mention(
              file.span(string.end() - name.length(), string.end()), Role.USED, owner, name));
    }
  }

  private void module(Span string, Naming kind) {
    if (ModuleName.isValid(string.text())) {
      found.accept(new Mention.OfModule(string, string.text(), kind));
    }
  }
}
