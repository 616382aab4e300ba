package dev.perlcustoms.grammar;

/** Perl's levels of precedence, from the loosest to the tightest. */
public enum Precedence {
  LOW_OR,
  LOW_AND,
  LOW_NOT,
  LIST_OPERATOR,
  COMMA,
  JUMP,
  ASSIGNMENT,
  CONDITIONAL,
  RANGE,
  OR,
  AND,
  BIT_OR,
  BIT_AND,
  EQUALITY,
  RELATION,
  ISA,
  UNARY_OPERATOR,
  SHIFT,
  SUM,
  PRODUCT,
  BINDING,
  SIGN,
  POWER,
  INCREMENT;

  public static Precedence ofInfix(String operator) {
    return switch (operator) {
      case "or", "xor" -> LOW_OR;
      case "and" -> LOW_AND;
      case "..", "..." -> RANGE;
      case "||", "//", "^^" -> OR;
      case "&&" -> AND;
      case "|", "^", "|.", "^." -> BIT_OR;
      case "&", "&." -> BIT_AND;
      case "==", "!=", "<=>", "eq", "ne", "cmp", "~~" -> EQUALITY;
      case "<", ">", "<=", ">=", "lt", "gt", "le", "ge" -> RELATION;
      case "isa" -> ISA;
      case "<<", ">>" -> SHIFT;
      case "+", "-", "." -> SUM;
      case "=~", "!~" -> BINDING;
      case "**" -> POWER;
      default -> PRODUCT;
    };
  }

  public static Precedence ofPrefix(String operator) {
    return switch (operator) {
      case "not" -> LOW_NOT;
      case "++", "--", "local" -> INCREMENT;
      default -> SIGN;
    };
  }

  /** Whether an operator of this level takes its right operand before {@code next} can. */
  public boolean bindsBefore(Precedence next) {
    return this == next
        ? this != ASSIGNMENT && this != CONDITIONAL && this != POWER && this != COMMA
        : compareTo(next) > 0;
  }
}
