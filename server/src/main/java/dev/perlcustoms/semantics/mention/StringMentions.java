package dev.perlcustoms.semantics.mention;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.grammar.Expr;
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

/** The strings that name something: {@code Shop->can('total')}, {@code require 'chores.pl'}. */
final class StringMentions {
  private static final ImmutableSet<String> TAKE_MODULES =
      ImmutableSet.of("extends", "with", "use_ok", "require_ok", "use_module", "require_module");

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
      } else if (dynamic.kind() == Dynamic.Kind.CAN && dynamic.invocant() != null) {
        symbols
            .method(dynamic.invocant(), text)
            .map(
                it ->
                    new Mention.OfName(
                        string, Role.USED, it.packageName(), text, it.definition(), null))
            .ifPresent(found);
      } else if (dynamic.kind() == Dynamic.Kind.SYMBOLIC_CALL && !text.contains("::")) {
        found.accept(scope.mention(string, Role.USED, dynamic.packageName(), text));
      }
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
