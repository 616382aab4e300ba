package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.usage.Usage.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the walk over a file has found so far. */
final class UsageCollector {
  private static final Set<String> ALWAYS_IN_MAIN =
      Set.of("ARGV", "ARGVOUT", "ENV", "INC", "SIG", "STDERR", "STDIN", "STDOUT");

  final SyntaxTree tree;
  final List<Usage> usages = new ArrayList<>();
  final List<Dynamic> dynamics = new ArrayList<>();
  final List<Lexical> lexicals = new ArrayList<>();
  final List<Expr.Text> strings = new ArrayList<>();

  /** The package in force from each offset on. */
  final NavigableMap<Integer, String> packages = new TreeMap<>();

  boolean hasStrict;

  UsageCollector(SyntaxTree tree) {
    this.tree = tree;
  }

  void add(Kind kind, char sigil, Name written, LexicalScope scope) {
    add(kind, sigil, written, ArgumentCount.UNKNOWN, scope);
  }

  /** Adds a use, unless the name is one of perl's punctuation variables. */
  void add(Kind kind, char sigil, Name written, ArgumentCount arguments, LexicalScope scope) {
    String qualifier = qualifier(written.text());
    String name = lastPart(written.text());
    if (name.isEmpty()
        || name.equals("_")
        || !(name.charAt(0) == '_' || Character.isLetter(name.codePointAt(0)))) {
      return;
    }
    Lexical lexical = qualifier.isEmpty() ? scope.lexical(sigil, name) : null;
    if (lexical != null) {
      lexical.uses.add(written);
      return;
    }
    String owner =
        !qualifier.isEmpty()
            ? qualifier
            : ALWAYS_IN_MAIN.contains(name)
                ? "main"
                : sigil == '&' ? scope.packageName : scope.ownerOf(sigil, name);
    boolean word =
        kind == Kind.CALL
            || kind == Kind.LIST_CALL
            || kind == Kind.BARE_WORD
            || kind == Kind.POSSIBLE;
    boolean builtin = sigil == '&' && (word || qualifier.equals("CORE")) && tree.isBuiltin(written);
    usages.add(
        new Usage(
            kind,
            sigil,
            qualifier,
            name,
            written.start(),
            written.end() - name.length(),
            written.end(),
            scope.packageName,
            owner,
            null,
            builtin,
            site(Operand.Plain.UNKNOWN, arguments, scope)));
  }

  Lexical declare(char sigil, Name name, @Nullable Subroutine sub, LexicalScope scope) {
    Lexical lexical = new Lexical(sigil, name, sub, scope.end);
    lexicals.add(lexical);
    scope.declare(lexical);
    return lexical;
  }

  static Usage.Site site(Operand receiver, ArgumentCount arguments, LexicalScope scope) {
    return new Usage.Site(receiver, arguments, scope.guard, scope.sub != null);
  }

  void addMethod(
      Kind kind, Expr.Text method, @Nullable String invocant, Usage.Site site, LexicalScope scope) {
    String qualifier = qualifier(method.value());
    String name = lastPart(method.value());
    String receiver =
        kind == Kind.INDIRECT_METHOD ? scope.packageName : Objects.requireNonNullElse(invocant, "");
    String owner = qualifier.isEmpty() ? receiver : qualifier;
    usages.add(
        new Usage(
            kind,
            '&',
            qualifier,
            name,
            method.start(),
            method.end() - name.length(),
            method.end(),
            scope.packageName,
            owner,
            invocant,
            false,
            site));
  }

  void addDynamic(Dynamic.Kind kind, KnownText text, Node node, LexicalScope scope) {
    dynamics.add(
        new Dynamic(kind, text, scope.packageName, null, scope.guard, node.start(), node.end()));
  }

  private static String qualifier(String written) {
    int separator = written.lastIndexOf("::");
    if (separator <= 0) {
      return separator < 0 ? "" : "main";
    }
    return written.substring(written.startsWith("::") ? Math.min(2, separator) : 0, separator);
  }

  private static String lastPart(String written) {
    int separator = written.lastIndexOf("::");
    return separator < 0 ? written : written.substring(separator + 2);
  }
}
