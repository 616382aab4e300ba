package dev.perlcustoms.ide.navigation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packages, subs, exported variables and tags of a file or of the workspace. */
public final class Outline {
  private static final int MOST_MATCHES = 200;

  /** What an entry stands for. */
  public enum Kind {
    MODULE,
    SUB,
    VARIABLE,
    TAG
  }

  /**
   * One entry.
   *
   * @param extent all of it, its members included
   * @param container its package; empty for a package
   */
  public record Entry(
      String name,
      Kind kind,
      String detail,
      String container,
      Span span,
      Span extent,
      ImmutableList<Entry> members) {
    public Stream<Entry> withMembers() {
      return Stream.concat(Stream.of(this), members.stream());
    }
  }

  private Outline() {}

  public static ImmutableList<Entry> of(Codebase codebase, Path file) {
    return of(codebase.analyze(file));
  }

  /** Entries whose names hold {@code query}, whatever the case; the closest matches first. */
  public static ImmutableList<Entry> search(Codebase codebase, String query) {
    String wanted = query.strip().toLowerCase(Locale.ROOT);
    String lastPart = wanted.substring(wanted.lastIndexOf(':') + 1).replaceFirst("^[$@%&]", "");
    Pattern inText =
        Pattern.compile(
            lastPart, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    Stream<Entry> matches =
        codebase.files().stream()
            .filter(
                path ->
                    codebase
                        .readable(path)
                        .filter(it -> inText.matcher(it.text()).find())
                        .isPresent())
            .flatMap(path -> codebase.readAnalysis(path).stream())
            .flatMap(analysis -> of(analysis).stream())
            .flatMap(Entry::withMembers)
            .filter(entry -> searchedName(entry, wanted).contains(wanted));
    // A letter or two match nearly everything, and the user is about to type more.
    return (lastPart.length() < 3 ? matches.limit(MOST_MATCHES) : matches)
        .sorted(Comparator.comparingInt(entry -> searchedName(entry, wanted).length()))
        .limit(MOST_MATCHES)
        .collect(toImmutableList());
  }

  private static String searchedName(Entry entry, String query) {
    boolean qualified = query.contains("::") && entry.kind() != Kind.MODULE;
    return (qualified ? entry.container() + "::" + entry.name() : entry.name())
        .toLowerCase(Locale.ROOT);
  }

  private static Kind kindOf(String name) {
    return SymbolName.of(name).isSub() ? Kind.SUB : Kind.VARIABLE;
  }

  private static ImmutableList<Entry> of(FileAnalysis analysis) {
    SourceFile file = analysis.file();
    List<Entry> entries = new ArrayList<>();
    for (String name : Origins.packagesOf(analysis)) {
      ModuleInterface offered = analysis.symbols().interfaceOf(name);
      ImmutableList<Entry> members = members(analysis, offered);
      Optional<Span> declared = in(file, offered.declaration());
      if (declared.isEmpty()) {
        entries.addAll(members);
        continue;
      }
      Span extent = members.stream().map(Entry::extent).reduce(declared.get(), Outline::union);
      String version = offered.version() == null ? "" : offered.version();
      entries.add(new Entry(name, Kind.MODULE, version, "", declared.get(), extent, members));
    }
    return inOrder(entries);
  }

  private static ImmutableList<Entry> members(FileAnalysis analysis, ModuleInterface offered) {
    SourceFile file = analysis.file();
    String owner = offered.module();
    List<Entry> members = new ArrayList<>();
    for (Symbol sub : analysis.symbols().subs(owner)) {
      member(file, offered, sub.name(), sub.definition()).ifPresent(members::add);
    }
    for (Export export : offered.exports()) {
      if (!SymbolName.of(export.name()).isSub()) {
        member(file, offered, export.name(), export.definition()).ifPresent(members::add);
      }
    }
    for (Tag tag : offered.tags()) {
      in(file, tag.span())
          .map(
              span ->
                  new Entry(":" + tag.name(), Kind.TAG, "", owner, span, span, ImmutableList.of()))
          .ifPresent(members::add);
    }
    return inOrder(members);
  }

  private static Optional<Entry> member(
      SourceFile file, ModuleInterface offered, String name, @Nullable Definition definition) {
    if (definition == null || !definition.packageName().equals(offered.module())) {
      return Optional.empty();
    }
    String detail =
        offered
            .export(name)
            .map(export -> export.byDefault() ? "exported by default" : "exported")
            .orElse("");
    Block body = definition.syntax() == null ? null : definition.syntax().body();
    return in(file, definition.span())
        .map(
            span -> {
              int end = body == null ? span.end() : Math.min(body.end(), file.text().length());
              Span extent = file.span(span.start(), Math.max(span.end(), end));
              return new Entry(
                  name, kindOf(name), detail, offered.module(), span, extent, ImmutableList.of());
            });
  }

  private static Optional<Span> in(SourceFile file, @Nullable Span span) {
    return Optional.ofNullable(span).filter(it -> it.file().path().equals(file.path()));
  }

  private static Span union(Span a, Span b) {
    return a.file().span(Math.min(a.start(), b.start()), Math.max(a.end(), b.end()));
  }

  private static ImmutableList<Entry> inOrder(List<Entry> entries) {
    return ImmutableList.sortedCopyOf(Comparator.comparingInt(it -> it.span().start()), entries);
  }
}
