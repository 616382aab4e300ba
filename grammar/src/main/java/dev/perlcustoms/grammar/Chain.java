package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies precedence to the operands and operators of expressions, which the grammar reads as flat
 * chains. The chains within brackets share its two stacks with those around them.
 */
final class Chain {
  /**
   * An operator that waits for its last operand.
   *
   * @param extra the middle of a conditional, or the indirect object of a list operator
   * @param operands how many operands were stacked when it came
   */
  private record Pending(
      Precedence precedence, Terminal operator, @Nullable Expr extra, int operands) {}

  private final Terms terms;
  private final List<Expr> operands = new ArrayList<>();
  private final List<Pending> operators = new ArrayList<>();

  // How many of the operators belong to the chains around the current one.
  private int floor;

  Chain(Terms terms) {
    this.terms = terms;
  }

  /** Starts an expression; {@link #end} is to be given the result. */
  int begin() {
    terms.enter();
    int outer = floor;
    floor = operators.size();
    return outer;
  }

  Expr end(int outer) {
    while (operators.size() > floor) {
      reduce();
    }
    floor = outer;
    terms.leave();
    return pop();
  }

  void operand(Expr operand) {
    operands.add(operand);
  }

  void prefix(Terminal operator, @Nullable Expr indirect) {
    Precedence precedence =
        switch (operator.type()) {
          case PerlParser.UNARY_OPERATOR -> Precedence.UNARY_OPERATOR;
          case PerlParser.JUMP -> Precedence.JUMP;
          // With parentheses, `not` is a function like any other.
          case PerlParser.PREFIX ->
              terms.isBeforeParen(operator) && terms.spelling(operator).equals("not")
                  ? Precedence.INCREMENT
                  : Precedence.ofPrefix(terms.spelling(operator));
          default -> Precedence.LIST_OPERATOR;
        };
    push(precedence, operator, indirect);
  }

  void infix(Terminal operator) {
    Precedence precedence =
        operator.type() == PerlParser.ASSIGNMENT
            ? Precedence.ASSIGNMENT
            : Precedence.ofInfix(terms.spelling(operator));
    reduceBefore(precedence);
    push(precedence, operator, null);
  }

  void conditional(Terminal question, Expr then) {
    reduceBefore(Precedence.CONDITIONAL);
    push(Precedence.CONDITIONAL, question, then);
  }

  /** One pending comma stands for a whole list, however long. */
  void comma(Terminal comma) {
    reduceBefore(Precedence.COMMA);
    if (operators.size() == floor || top().precedence() != Precedence.COMMA) {
      operators.add(new Pending(Precedence.COMMA, comma, null, operands.size()));
    }
  }

  private void push(Precedence precedence, Terminal operator, @Nullable Expr extra) {
    terms.countOperator();
    operators.add(new Pending(precedence, operator, extra, operands.size()));
  }

  private void reduceBefore(Precedence next) {
    while (operators.size() > floor && top().precedence().bindsBefore(next)) {
      reduce();
    }
  }

  private void reduce() {
    Pending pending = operators.remove(operators.size() - 1);
    operands.add(pending.precedence() == Precedence.COMMA ? list(pending) : apply(pending, pop()));
  }

  private Expr list(Pending comma) {
    List<Expr> stacked = operands.subList(comma.operands() - 1, operands.size());
    List<Expr> items = List.copyOf(stacked);
    stacked.clear();
    return new Expr.Group(items, false, items.get(0).start(), items.get(items.size() - 1).end());
  }

  private Expr apply(Pending pending, Expr last) {
    Terminal operator = pending.operator();
    String spelling = terms.spelling(operator);
    return switch (operator.type()) {
      case PerlParser.PREFIX -> new Expr.Prefix(spelling, last, operator.start(), last.end());
      case PerlParser.INFIX -> {
        Expr left = pop();
        yield new Expr.Binary(spelling, left, last, left.start(), last.end());
      }
      case PerlParser.ASSIGNMENT -> {
        Expr target = pop();
        yield new Expr.Assign(
            terms.beforeEquals(operator), target, last, target.start(), last.end());
      }
      case PerlParser.QUESTION -> {
        Expr condition = pop();
        yield new Expr.Conditional(
            condition,
            Objects.requireNonNull(pending.extra()),
            last,
            condition.start(),
            last.end());
      }
      default -> terms.call(operator, pending.extra(), last, false, last.end());
    };
  }

  private Pending top() {
    return operators.get(operators.size() - 1);
  }

  private Expr pop() {
    return operands.remove(operands.size() - 1);
  }
}
