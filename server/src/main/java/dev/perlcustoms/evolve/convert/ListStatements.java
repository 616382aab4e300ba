package dev.perlcustoms.evolve.convert;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Nodes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The statements that declare and fill a package's export lists. */
final class ListStatements {
  static final ImmutableSet<String> VARIABLES =
      ImmutableSet.of("EXPORT", "EXPORT_OK", "EXPORT_TAGS", "EXPORT_FAIL");

  private static final Pattern MENTION =
      Pattern.compile("\\bEXPORT(_OK|_TAGS|_FAIL)?\\b|\\bexport_(ok_)?tags\\b");
  private static final Pattern TAG_HELPER = Pattern.compile("(Exporter::)?export_(ok_)?tags");
  private static final Pattern PURE =
      Pattern.compile(
          "map|grep|sort|reverse|keys|values|defined|exists|join|split|sprintf|lc|uc|ucfirst|(List::Util::)?uniq|__PACKAGE__");

  /** What running a piece of syntax does, its children aside. */
  private enum Effect {
    NONE,
    WRITES_LISTS,
    OTHER
  }

  private final Subject subject;
  private final List<Stmt> writers;

  ListStatements(Subject subject) {
    this.subject = subject;
    this.writers = subject.statements().stream().filter(this::onlyWritesLists).toList();
  }

  /** Those that fill the lists and do nothing else. */
  List<Stmt> writers() {
    return writers;
  }

  /** Whether some list is more than literal words, and so might come out otherwise elsewhere. */
  boolean areComputed() {
    return writers.stream()
        .flatMap(Nodes::below)
        .anyMatch(
            node ->
                node instanceof Expr.Conditional
                    || node instanceof Stmt.If
                    || (node instanceof Stmt.Modified modified
                        && !modified.keyword().startsWith("for"))
                    || (node instanceof Expr.Variable variable
                        && !isList(variable)
                        && !variable.name().text().equals("_")));
  }

  /** The first place where other code of the package touches the lists. */
  Optional<Span> otherUse() {
    List<Stmt> own = Stream.concat(writers.stream(), declarations()).toList();
    return subject.find(MENTION).stream()
        .filter(place -> own.stream().noneMatch(statement -> encloses(statement, place)))
        .findFirst();
  }

  /** The statement after which the lists are final. */
  Optional<Stmt> last() {
    List<Span> mentions = subject.find(MENTION);
    return Streams.findLast(
        subject.statements().stream()
            .filter(statement -> !(statement instanceof Stmt.SubDefinition))
            .filter(statement -> mentions.stream().anyMatch(place -> encloses(statement, place))));
  }

  void remove(Surgery surgery) {
    writers.forEach(surgery::remove);
    declarations()
        .forEach(
            declaration -> {
              WrittenList declared = declaredBy(declaration).orElseThrow();
              List<Expr> lists = declared.items().stream().filter(this::namesList).toList();
              if (lists.size() == declared.items().size()) {
                surgery.remove(declaration);
              } else {
                surgery.edit(declared.remove(lists));
              }
            });
  }

  private Stream<Stmt> declarations() {
    return subject.statements().stream()
        .filter(
            statement ->
                declaredBy(statement).stream()
                    .flatMap(list -> list.items().stream())
                    .anyMatch(this::namesList));
  }

  /** The variables of {@code our (...)} or {@code use vars}. */
  private Optional<WrittenList> declaredBy(Stmt statement) {
    Expr list = null;
    if (statement instanceof Stmt.Use use && use.module().text().equals("vars")) {
      list = use.arguments();
    } else if (statement instanceof Stmt.Expression expression
        && expression.expr() instanceof Expr.Declare declare
        && declare.keyword().equals("our")) {
      list =
          new Expr.Group(
              declare.targets(), declare.parenthesized(), declare.start(), declare.end());
    }
    return Optional.ofNullable(list).map(found -> new WrittenList(subject.source(), found));
  }

  private boolean namesList(Expr item) {
    return item instanceof Expr.Text text
        ? VARIABLES.contains(SymbolName.of(text.value()).identifier())
        : isList(item);
  }

  private boolean onlyWritesLists(Stmt statement) {
    boolean candidate =
        statement instanceof Stmt.Expression
            || statement instanceof Stmt.Modified
            || statement instanceof Stmt.Foreach
            || statement instanceof Stmt.If;
    if (!candidate || !MENTION.matcher(subject.file().span(statement).text()).find()) {
      return false;
    }
    Set<Effect> effects = Nodes.below(statement).map(this::effect).collect(toImmutableSet());
    return effects.contains(Effect.WRITES_LISTS) && !effects.contains(Effect.OTHER);
  }

  private Effect effect(Node node) {
    if (node instanceof Expr.Assign assign) {
      return writing(assign.target());
    }
    if (node instanceof Expr.Call call) {
      String name = call.name().text();
      if (name.matches("push|unshift") && !call.arguments().isEmpty()) {
        return writing(call.arguments().get(0));
      }
      return PURE.matcher(name).matches() ? Effect.NONE : calling(name);
    }
    if (node instanceof Expr.MethodCall call) {
      return call.method() instanceof Expr.Text name ? calling(name.value()) : Effect.OTHER;
    }
    boolean acts =
        node instanceof Expr.Apply
            || node instanceof Expr.AnonymousSub
            || node instanceof Expr.Substitute
            || node instanceof Expr.Transliterate
            || node instanceof Expr.Input
            || node instanceof Expr.Postfix
            || (node instanceof Expr.Prefix prefix && prefix.operator().matches("\\+\\+|--"))
            || (node instanceof Block block && block.hasDeclarations())
            || node instanceof Stmt.Broken;
    return acts ? Effect.OTHER : Effect.NONE;
  }

  private static Effect calling(String name) {
    return TAG_HELPER.matcher(name).matches() ? Effect.WRITES_LISTS : Effect.OTHER;
  }

  private Effect writing(Expr target) {
    return isList(target) ? Effect.WRITES_LISTS : Effect.OTHER;
  }

  /** Whether this is one of the lists, or a part of one. */
  private boolean isList(Node node) {
    if (node instanceof Expr.Variable variable) {
      return subject.owns(variable, VARIABLES);
    }
    List<Node> children = Nodes.children(node);
    if (node instanceof Expr.Key
        || node instanceof Expr.Index
        || node instanceof Expr.Slice
        || node instanceof Expr.Dereference) {
      return isList(children.get(0));
    }
    return (node instanceof Expr.Declare || node instanceof Expr.Group)
        && !children.isEmpty()
        && children.stream().allMatch(this::isList);
  }

  private static boolean encloses(Stmt statement, Span place) {
    return statement.start() <= place.start() && place.end() <= statement.end();
  }
}
