package dev.perlcustoms.grammar;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes trees in prefix notation, so that a test can say on one line how code is read. */
final class Sketch {
  private Sketch() {}

  static String of(String code) {
    return SyntaxTree.parse(code).root().statements().stream()
        .map(Sketch::show)
        .collect(joining("; "));
  }

  /** A tree's nodes, parents first. */
  static List<Node> nodes(SyntaxTree tree) {
    List<Node> nodes = new ArrayList<>(List.of(tree.root()));
    for (int i = 0; i < nodes.size(); i++) {
      Trees.forEachChild(nodes.get(i), nodes::add);
    }
    return nodes;
  }

  private static String show(Object part) {
    if (part instanceof Block block) {
      return block.statements().stream().map(Sketch::show).collect(joining("; ", "{", "}"));
    } else if (part instanceof Expr expr) {
      return expression(expr);
    } else if (part instanceof Stmt statement) {
      return statement(statement);
    } else if (part instanceof List<?> list) {
      return words(list.toArray());
    } else if (part instanceof Name name) {
      return name.text();
    } else if (part instanceof Stmt.Branch branch) {
      return words(branch.negated() ? "not" : null, branch.condition(), branch.block());
    } else if (part instanceof Subroutine sub) {
      return words(
          sub.prototype() == null ? null : "<" + sub.prototype() + ">",
          sub.signature(),
          sub.attributes(),
          sub.body());
    } else if (part instanceof Signature signature) {
      return form(signature.unread() == null ? "signature" : "foreign", signature.parameters());
    } else if (part instanceof Signature.Parameter parameter) {
      return show(parameter.variable()) + parameter.operator() + words(parameter.fallback());
    }
    return part.toString();
  }

  private static String expression(Expr expr) {
    if (expr instanceof Expr.Numeral e) {
      return BigDecimal.valueOf(e.value()).stripTrailingZeros().toPlainString();
    } else if (expr instanceof Expr.VersionString e) {
      return form("version", e.text());
    } else if (expr instanceof Expr.Text e) {
      return "'" + e.value().replace("\n", "\\n") + "'";
    } else if (expr instanceof Expr.Variable e) {
      return e.sigil() + e.name().text();
    } else if (expr instanceof Expr.Dereference e) {
      return e.sigil() + "<" + show(e.reference()) + ">";
    } else if (expr instanceof Expr.Index e) {
      return show(e.array()) + "[" + show(e.index()) + "]";
    } else if (expr instanceof Expr.Key e) {
      return show(e.hash()) + "{" + show(e.key()) + "}";
    } else if (expr instanceof Expr.Body e) {
      return show(e.block());
    } else if (expr instanceof Expr.AnonymousSub e) {
      return form(e.sub().method() ? "method" : "sub", e.sub());
    } else if (expr instanceof Expr.Call e) {
      boolean bare = e.indirect() == null && e.arguments().isEmpty() && !e.parenthesized();
      return bare
          ? e.name().text()
          : form(e.name(), e.indirect() == null ? null : show(e.indirect()) + ":", e.arguments());
    }
    return form(head(expr), children(expr));
  }

  private static String head(Expr expr) {
    if (expr instanceof Expr.Binary e) {
      return e.operator();
    } else if (expr instanceof Expr.Prefix e) {
      return e.operator();
    } else if (expr instanceof Expr.Postfix e) {
      return "post" + e.operator();
    } else if (expr instanceof Expr.Assign e) {
      return e.operator() + "=";
    } else if (expr instanceof Expr.Declare e) {
      return e.keyword();
    } else if (expr instanceof Expr.CaseChange e) {
      return e.function();
    } else if (expr instanceof Expr.Input e) {
      return e.kind();
    } else if (expr instanceof Expr.Slice e) {
      return e.pairs() ? "pairs" : "slice";
    } else if (expr instanceof Expr.Match e) {
      return (e.quoted() ? "qr/" : "m/") + e.flags();
    } else if (expr instanceof Expr.Substitute e) {
      return "s/" + e.flags();
    } else if (expr instanceof Expr.Transliterate e) {
      return String.join("/", "tr", e.from(), e.to(), e.flags());
    }
    return switch (expr.getClass().getSimpleName()) {
      case "Group" -> "list";
      case "Interpolated" -> "qq";
      case "Words" -> "qw";
      case "Conditional" -> "?";
      case "MethodCall" -> "->";
      case "AnonymousArray" -> "array";
      case "AnonymousHash" -> "hash";
      default -> expr.getClass().getSimpleName();
    };
  }

  private static String statement(Stmt statement) {
    if (statement instanceof Stmt.Expression s) {
      return show(s.expr());
    } else if (statement instanceof Stmt.Modified s) {
      return words(s.body(), s.keyword(), s.condition());
    } else if (statement instanceof Stmt.Bare s) {
      return words(s.label(), s.block());
    } else if (statement instanceof Stmt.If s) {
      return words("if", s.branches(), s.otherwise());
    } else if (statement instanceof Stmt.Loop s) {
      return words(s.label(), s.negated() ? "until" : "while", children(s));
    } else if (statement instanceof Stmt.Foreach s) {
      return words(s.label(), "for", children(s));
    } else if (statement instanceof Stmt.Keyword s) {
      return words(s.keyword(), children(s));
    } else if (statement instanceof Stmt.Phase s) {
      return words(s.phase(), s.block());
    } else if (statement instanceof Stmt.SubDefinition s) {
      return words(
          s.lexical() ? "my" : null, s.sub().method() ? "method" : "sub", s.name(), s.sub());
    } else if (statement instanceof Stmt.PackageDeclaration s) {
      return words("package", s.name(), s.version(), s.parent(), s.block());
    } else if (statement instanceof Stmt.Use s) {
      return words(
          s.broken() ? "broken" : null,
          s.no() ? "no" : "use",
          s.module(),
          s.version(),
          s.arguments());
    } else if (statement instanceof Stmt.UseVersion s) {
      return words("perl", s.version());
    } else if (statement instanceof Stmt.Format s) {
      return words("format", s.name(), s.arguments());
    }
    return words(statement.getClass().getSimpleName(), children(statement));
  }

  private static List<Node> children(Node node) {
    List<Node> children = new ArrayList<>();
    Trees.forEachChild(node, children::add);
    return children;
  }

  private static String form(Object... parts) {
    return "(" + words(parts) + ")";
  }

  private static String words(Object... parts) {
    return Stream.of(parts)
        .filter(Objects::nonNull)
        .map(Sketch::show)
        .filter(word -> !word.isEmpty())
        .collect(joining(" "));
  }
}
