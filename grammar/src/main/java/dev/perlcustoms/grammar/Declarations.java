package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the nodes for subs and packages. */
final class Declarations {
  private static final Set<String> PHASES = Set.of("BEGIN", "END", "INIT", "CHECK", "UNITCHECK");

  private Declarations() {}

  /** What stands between a sub's name and its body, gathered as the grammar finds it. */
  static final class Header {
    private final Terms terms;
    private final List<Name> attributes = new ArrayList<>();
    private @Nullable String prototype;
    private @Nullable Signature signature;

    Header(Terms terms) {
      this.terms = terms;
    }

    void prototype(Terminal terminal) {
      prototype = argument(terms.spelling(terminal));
    }

    void attribute(Terminal terminal) {
      String attribute = terms.spelling(terminal);
      attributes.add(new Name(attribute, terminal.start(), terminal.end()));
      if (attribute.startsWith("prototype(")) {
        prototype = argument(attribute);
      }
    }

    void signature(Signature found) {
      signature = found;
    }

    Subroutine with(Terminal keyword, @Nullable Block body) {
      return new Subroutine(
          prototype,
          signature,
          List.copyOf(attributes),
          body,
          terms.spelling(keyword).equals("method"));
    }

    /** The class named by {@code :isa(Name VERSION)}. */
    @Nullable Name parent() {
      for (Name attribute : attributes) {
        if (attribute.text().startsWith("isa(")) {
          Chars chars = new Chars(attribute.text(), attribute.text().length());
          int start = chars.nextVisible("isa(".length());
          int end = chars.endOfName(start);
          return new Name(
              Names.identifier(chars.text, start, end).text(),
              attribute.start() + start,
              attribute.start() + end);
        }
      }
      return null;
    }

    Stmt ofPackage(
        Terminal keyword,
        Name name,
        @Nullable Name version,
        @Nullable Block block,
        int start,
        int end) {
      Name parent = parent();
      return new Stmt.PackageDeclaration(
          terms.spelling(keyword),
          name,
          version,
          parent,
          parent == null ? null : versionAfter(parent),
          List.copyOf(attributes),
          block,
          start,
          end);
    }

    private @Nullable Name versionAfter(Name parent) {
      Chars chars = terms.charsAt(parent.start());
      int start = chars.nextVisible(parent.end());
      int digits = chars.at(start) == 'v' ? start + 1 : start;
      int end = chars.endOfDotted(digits);
      return end > digits ? new Name(chars.text.substring(start, end), start, end) : null;
    }

    /** What is between the parentheses, less its spaces. */
    private static String argument(String text) {
      StringBuilder argument = new StringBuilder();
      for (int i = text.indexOf('(') + 1; i < text.length() - 1; i++) {
        if (!Chars.isSpace(text.charAt(i))) {
          argument.append(text.charAt(i));
        }
      }
      return argument.toString();
    }
  }

  static Stmt sub(Name name, boolean lexical, Subroutine sub, int start, int end) {
    return sub.body() != null && PHASES.contains(name.text())
        ? new Stmt.Phase(name.text(), sub.body(), start, end)
        : new Stmt.SubDefinition(name, lexical, sub, start, end);
  }

  /** {@code BEGIN}, {@code AUTOLOAD} and the others that need no {@code sub} before them. */
  static Stmt specialSub(Name name, Block body) {
    return sub(
        name, false, new Subroutine(null, null, List.of(), body, false), name.start(), body.end());
  }
}
