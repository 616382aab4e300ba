package dev.perlcustoms.lint.rules.dependency;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.manifest.Manifest;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Nodes;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes a cpanfile in the style that it is written in. */
final class CpanfileEdits {
  private static final Pattern GENERATED = Pattern.compile("(?im)^#.*(?:generated|do not edit)");
  private static final FileMemo<Boolean> IS_GENERATED =
      new FileMemo<>(file -> GENERATED.matcher(file.text()).find());
  private static final Pattern LOWER_BOUND =
      Pattern.compile("(['\"]?(?:>=\\s*)?)v?[\\d._]+(['\"]?)");
  private static final Pattern PLAIN_LINE =
      Pattern.compile(
          "(\\w+\\s*\\(?\\s*)(['\"])[\\w:]+\\2(?:(\\s*(?:,|=>)\\s*)(['\"]?(?:>=\\s*)?)v?[\\d._]+['\"]?)?(\\s*\\)?);?");

  /** A statement that is one call of a keyword, whose first argument is a literal. */
  private record Line(Stmt statement, Expr.Call call, Expr.Text name) {}

  private final SourceFile file;
  private final Layout layout;

  private CpanfileEdits(SourceFile file) {
    this.file = file;
    this.layout = new Layout(file);
  }

  /** Empty if the project has no cpanfile, or one that we cannot read in full. */
  static Optional<CpanfileEdits> of(Manifests manifests) {
    return manifests
        .ofKind(Manifest.Kind.CPANFILE)
        .filter(cpanfile -> cpanfile.fault() == null)
        .map(cpanfile -> new CpanfileEdits(cpanfile.file()));
  }

  SourceFile file() {
    return file;
  }

  /** Whether its own comments say that a tool writes it. */
  boolean isGenerated() {
    return IS_GENERATED.of(file);
  }

  /** Adds a requirement among those of its phase: in order if they are, and otherwise last. */
  Edit add(String module, @Nullable String version, Phase phase) {
    List<Line> siblings = linesOf(phase);
    if (siblings.isEmpty()) {
      return addPhase(
          write(lines(file.tree().root(), "requires"), "requires", module, version), phase);
    }
    String text = write(siblings, siblings.get(0).call().name().text(), module, version);
    List<String> names =
        siblings.stream()
            .map(line -> line.name().value())
            .filter(name -> !name.equals("perl"))
            .toList();
    Optional<Comparator<String>> order =
        Stream.of(String.CASE_INSENSITIVE_ORDER, Comparator.<String>naturalOrder())
            .filter(each -> Comparators.isInOrder(names, each))
            .findFirst();
    Optional<Line> before =
        Lists.reverse(siblings).stream()
            .filter(
                line ->
                    !line.name().value().equals("perl")
                        && order
                            .map(each -> each.compare(line.name().value(), module) < 0)
                            .orElse(true))
            .findFirst();
    Optional<Line> first =
        siblings.stream().filter(line -> !line.name().value().equals("perl")).findFirst();
    return before.isEmpty() && first.isPresent() && !followsComment(first.get())
        ? layout.statementBefore(first.get().statement().start(), text)
        : after(before.or(() -> first).orElse(siblings.get(0)).statement(), text);
  }

  /** Raises a plain lower bound, or adds one. */
  Optional<Edit> raise(Requirement requirement, String version) {
    return lineOf(requirement)
        .flatMap(
            line -> {
              List<Expr> arguments = line.call().arguments();
              if (arguments.size() == 1) {
                return Optional.of(Edit.insert(line.name().end(), ", '" + version + "'"));
              }
              Matcher bound =
                  LOWER_BOUND
                      .matcher(file.text())
                      .region(arguments.get(1).start(), arguments.get(1).end());
              return arguments.size() == 2 && bound.matches()
                  ? Optional.of(
                      Edit.replace(
                          arguments.get(1),
                          bound.group(2).isEmpty()
                              ? "'" + version + "'"
                              : bound.group(1) + version + bound.group(2)))
                  : Optional.empty();
            });
  }

  Optional<Edit> remove(Requirement requirement) {
    return lineOf(requirement)
        .map(line -> layout.delete(line.statement().start(), line.statement().end()));
  }

  private Optional<Line> lineOf(Requirement requirement) {
    return Nodes.below(file.tree().root())
        .flatMap(node -> node instanceof Stmt statement ? line(statement).stream() : Stream.empty())
        .filter(
            line ->
                requirement.span().file().path().equals(file.path())
                    && file.span(line.name().start(), line.name().end())
                        .touches(requirement.span().start()))
        .findFirst();
  }

  /** The plain requirements of a phase: those in its {@code on} block, or with its own keyword. */
  private List<Line> linesOf(Phase phase) {
    Block root = file.tree().root();
    List<Line> outside =
        lines(
            root,
            phase == Phase.RUNTIME
                ? "requires"
                : phase == Phase.DEVELOP ? "author_requires" : phase.word() + "_requires");
    List<Line> inside =
        lines(root, "on").stream()
            .filter(on -> on.name().value().equals(phase.word()))
            .flatMap(
                on ->
                    Iterables.getLast(on.call().arguments()) instanceof Expr.AnonymousSub block
                            && block.sub().body() != null
                        ? Stream.of(lines(block.sub().body(), "requires"))
                        : Stream.empty())
            .filter(lines -> !lines.isEmpty())
            .findFirst()
            .orElse(List.of());
    return inside.isEmpty()
            || outside.stream().anyMatch(line -> !line.name().value().equals("perl"))
        ? outside
        : inside;
  }

  private static List<Line> lines(Block block, String keyword) {
    return block.statements().stream()
        .flatMap(statement -> line(statement).stream())
        .filter(line -> line.call().name().text().equals(keyword))
        .toList();
  }

  private static Optional<Line> line(Stmt statement) {
    return statement instanceof Stmt.Expression expression
            && expression.expr() instanceof Expr.Call call
            && !call.arguments().isEmpty()
            && call.arguments().get(0) instanceof Expr.Text name
        ? Optional.of(new Line(statement, call, name))
        : Optional.empty();
  }

  /** A line with the quotes, brackets and separator of its neighbours. */
  private String write(
      List<Line> neighbours, String keyword, String module, @Nullable String version) {
    List<Matcher> plain =
        neighbours.stream()
            .map(
                line ->
                    PLAIN_LINE
                        .matcher(file.text())
                        .region(line.statement().start(), line.statement().end()))
            .filter(Matcher::matches)
            .toList();
    Optional<Matcher> versioned =
        Lists.reverse(plain).stream().filter(line -> line.group(3) != null).findFirst();
    Matcher style = versioned.orElse(plain.isEmpty() ? null : plain.get(0));
    String quote = style == null ? "'" : style.group(2);
    String written =
        version == null
                && plain.size() > 1
                && plain.stream().allMatch(line -> line.group(3) != null)
            ? "0"
            : version;
    String bound =
        written == null
            ? ""
            : versioned
                    .map(
                        line ->
                            (line.group(3).contains("=>") ? " => " : ", ")
                                + quote
                                + (line.group(4).contains(">=") && version != null ? ">= " : ""))
                    .orElse(", " + quote)
                + written
                + quote;
    boolean parenthesized = style != null && style.group(1).contains("(");
    return keyword
        + (parenthesized ? "(" : " ")
        + quote
        + module
        + quote
        + bound
        + (parenthesized ? ");" : ";");
  }

  private Edit addPhase(String line, Phase phase) {
    List<Stmt> statements = file.tree().root().statements();
    String newline = layout.newline();
    String text =
        phase == Phase.RUNTIME
            ? line
            : "on '%s' => sub {%s    %s%s};".formatted(phase.word(), newline, line, newline);
    if (statements.isEmpty()) {
      int end = file.tree().codeEnd();
      return Edit.insert(end, (layout.lineStart(end) == end ? "" : newline) + text + newline);
    }
    Stmt last = statements.get(statements.size() - 1);
    return phase == Phase.RUNTIME
        ? Edit.insert(statements.get(0).start(), text + newline + newline)
        : after(last, newline + text);
  }

  /** The last statement of a block may lack its semicolon. */
  private Edit after(Stmt statement, String text) {
    Edit next = layout.statementAfter(statement.end(), layout.indentation(statement.start()), text);
    boolean closed =
        file.text().charAt(statement.end() - 1) == ';'
            || !(statement instanceof Stmt.Expression || statement instanceof Stmt.Modified);
    return closed
        ? next
        : new Edit(
            statement.end(),
            next.end(),
            ";" + file.text().substring(statement.end(), next.start()) + next.replacement());
  }

  /** A comment right above a line is about that line, so nothing may come between them. */
  private boolean followsComment(Line line) {
    int start = layout.lineStart(line.statement().start());
    return start > 0 && file.text().startsWith("#", layout.skipBlanks(layout.lineStart(start - 1)));
  }
}
