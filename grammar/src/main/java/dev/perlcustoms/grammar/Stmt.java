package dev.perlcustoms.grammar;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. Its span includes the closing semicolon, if it has one. */
public sealed interface Stmt extends Node {
  record Expression(Expr expr, int start, int end) implements Stmt {}

  /** {@code BODY if CONDITION}, with any of if, unless, while, until, for (also foreach), when. */
  record Modified(Expr body, String keyword, Expr condition, int start, int end) implements Stmt {}

  /** A bare block, which is a loop that runs once. */
  record Bare(@Nullable String label, Block block, int start, int end) implements Stmt {}

  /** One test of an {@link If}; {@code negated} for {@code unless}. */
  record Branch(Expr condition, boolean negated, Block block) {}

  record If(List<Branch> branches, @Nullable Block otherwise, int start, int end) implements Stmt {}

  /** {@code while}, {@code until} ({@code negated}) and the three-part {@code for}. */
  record Loop(
      @Nullable String label,
      @Nullable Expr setup,
      @Nullable Expr condition,
      boolean negated,
      @Nullable Expr step,
      Block body,
      @Nullable Block continuation,
      int start,
      int end)
      implements Stmt {}

  /**
   * A loop over a list.
   *
   * @param variable a {@link Expr.Declare}, a {@link Expr.Variable}, or null for {@code $_}
   */
  record Foreach(
      @Nullable String label,
      @Nullable Expr variable,
      Expr list,
      Block body,
      @Nullable Block continuation,
      int start,
      int end)
      implements Stmt {}

  /** Native {@code try}. Try::Tiny's form, with no variable after catch, is a {@link Expr.Call}. */
  record Try(
      Block body,
      Expr.@Nullable Variable error,
      @Nullable Block handler,
      @Nullable Block cleanup,
      int start,
      int end)
      implements Stmt {}

  /** {@code given}, {@code defer}, {@code ADJUST} and the other keywords that take a block. */
  record Keyword(String keyword, @Nullable Expr subject, Block block, int start, int end)
      implements Stmt {}

  /** {@code BEGIN}, {@code END}, {@code INIT}, {@code CHECK}, {@code UNITCHECK}, also after sub. */
  record Phase(String phase, Block block, int start, int end) implements Stmt {}

  /** A named sub or method; {@code lexical} after {@code my} or {@code state}. */
  record SubDefinition(Name name, boolean lexical, Subroutine sub, int start, int end)
      implements Stmt {}

  /**
   * {@code package}, {@code class} or {@code role}, as {@code keyword} says.
   *
   * @param parent the name in a class's {@code :isa(Shape 2.0)}
   * @param parentVersion the version there
   * @param attributes all of them, as written but for the colon
   */
  record PackageDeclaration(
      String keyword,
      Name name,
      @Nullable Name version,
      @Nullable Name parent,
      @Nullable Name parentVersion,
      List<Name> attributes,
      @Nullable Block block,
      int start,
      int end)
      implements Stmt {
    public PackageDeclaration(
        Name name,
        @Nullable Name version,
        @Nullable Name parent,
        @Nullable Block block,
        int start,
        int end) {
      this("package", name, version, parent, null, List.of(), block, start, end);
    }
  }

  /**
   * {@code use} or {@code no} of a module.
   *
   * @param version the number or v-string that perl takes as a version, as written
   * @param arguments null if there are none; an empty {@link Expr.Group} for {@code ()}
   * @param broken half-typed: the arguments are what could be saved of them
   */
  record Use(
      boolean no,
      Name module,
      @Nullable Name version,
      @Nullable Expr arguments,
      boolean broken,
      int start,
      int end)
      implements Stmt {}

  /** {@code use v5.36} or {@code no 5.010}. */
  record UseVersion(boolean no, Name version, int start, int end) implements Stmt {}

  /** A format, with the expressions of its argument lines. */
  record Format(@Nullable Name name, List<Expr> arguments, int start, int end) implements Stmt {}

  /** Text that did not parse. {@code parts} are the blocks found in it, which may well parse. */
  record Broken(String message, List<Block> parts, int start, int end) implements Stmt {}
}
