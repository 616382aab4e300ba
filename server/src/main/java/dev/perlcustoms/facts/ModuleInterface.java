package dev.perlcustoms.facts;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a module offers to a {@code use} line.
 *
 * @param declaration its name in its {@code package} statement
 * @param exporter the framework that serves it, {@link #CUSTOM}, or null if it has no import
 * @param ownImport whether a hand-written {@code import} stands before, or for, the framework
 * @param words other arguments that it takes: flags, pragmas, collectors
 * @param itemOptions the keys of a hash after a name or tag, such as {@code -as}
 * @param leadingOptions the keys of a hash before the list, such as {@code into}
 * @param reason why it may offer more than is listed
 * @param assumption the catalogue entry that this is taken from, as the module is absent
 */
public record ModuleInterface(
    String module,
    @Nullable Path file,
    @Nullable Span declaration,
    @Nullable String version,
    @Nullable String exporter,
    boolean ownImport,
    ImmutableList<Export> exports,
    ImmutableList<Tag> tags,
    ImmutableList<String> words,
    ImmutableList<String> itemOptions,
    ImmutableList<String> leadingOptions,
    @Nullable String reason,
    @Nullable Assumption assumption) {
  /** The exporter of a module whose {@code import} uses no framework. */
  public static final String CUSTOM = "custom";

  /** An interface that rests on no catalogue entry. */
  public ModuleInterface(
      String module,
      @Nullable Path file,
      @Nullable Span declaration,
      @Nullable String version,
      @Nullable String exporter,
      boolean ownImport,
      ImmutableList<Export> exports,
      ImmutableList<Tag> tags,
      ImmutableList<String> words,
      ImmutableList<String> itemOptions,
      ImmutableList<String> leadingOptions,
      @Nullable String reason) {
    this(
        module,
        file,
        declaration,
        version,
        exporter,
        ownImport,
        exports,
        tags,
        words,
        itemOptions,
        leadingOptions,
        reason,
        null);
  }

  public boolean complete() {
    return reason == null;
  }

  public Optional<Export> export(String name) {
    return exports.stream().filter(export -> export.name().equals(name)).findFirst();
  }

  public Optional<Tag> tag(String name) {
    return tags.stream().filter(tag -> tag.name().equals(name)).findFirst();
  }
}
