package dev.perlcustoms.semantics.mention;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usage;
import org.jspecify.annotations.Nullable;

/** A word that refers to something: what a cursor can be on. */
public sealed interface Mention {
  Span span();

  /** The part that a name plays where it stands. */
  enum Role {
    /** {@code sub total}, {@code our $TAX}, {@code *sum = ...}. */
    DEFINED,
    /** In an export list or tag. */
    EXPORTED,
    /** In an import list. */
    REQUESTED,
    /** The new name in {@code -as => 'sum'}. */
    ALIASED,
    USED
  }

  /** Why a package is named. */
  enum Naming {
    DECLARED,
    /** By {@code use} or {@code require}, or as a parent. */
    LOADED,
    /** As a class, or as the qualifier of a name. */
    USED
  }

  /**
   * A sub or package variable.
   *
   * @param span the identifier alone, without sigil or package
   * @param packageName where the name is looked up
   * @param definition as far as this file's own analysis knows
   * @param arrival the import that it goes through, if that is in this file
   * @param call set for a method, whose class and definition are left to the resolver
   */
  record OfName(
      Span span,
      Role role,
      String packageName,
      String name,
      @Nullable Definition definition,
      ImportScope.@Nullable Arrival arrival,
      @Nullable Usage call)
      implements Mention {
    public OfName(
        Span span,
        Role role,
        String packageName,
        String name,
        @Nullable Definition definition,
        ImportScope.@Nullable Arrival arrival) {
      this(span, role, packageName, name, definition, arrival, null);
    }

    static OfName ofMethod(Span span, Usage call) {
      return new OfName(span, Role.USED, call.owner(), call.name(), null, null, call);
    }
  }

  /** A package. */
  record OfModule(Span span, String module, Naming kind) implements Mention {}

  /** The path in {@code require 'chores.pl'}. */
  record OfFile(Span span, String path) implements Mention {}

  /** A tag; the span and name leave out its colon. */
  record OfTag(Span span, String module, String name, boolean declared) implements Mention {}

  /** A pattern in an import list, or another argument that brings in several names. */
  record OfPattern(Span span, ImportStatement statement) implements Mention {}
}
