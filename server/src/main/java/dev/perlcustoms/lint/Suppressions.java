package dev.perlcustoms.lint;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Blocks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file's {@code ## no customs (code, ...)} comments. As in Perl::Critic, one that follows code
 * covers its line, and one on a line of its own covers the rest of its block, or as far as {@code
 * ## use customs}.
 */
public final class Suppressions {
  private static final Pattern DIRECTIVE =
      Pattern.compile("##[ \\t]*(no|use)[ \\t]+customs\\b(?:[ \\t]*(?:qw)?\\(([^)\\r\\n]*))?");
  private static final Pattern CODE = Pattern.compile("[^\\s,'\"]+");

  /**
   * One code of one comment.
   *
   * @param code null if the comment names none, and so covers every rule
   * @param written the code, or without one, the comment
   */
  public record Suppression(@Nullable String code, Span written, Span scope) {
    boolean covers(String ruleCode, Span span) {
      return (code == null || code.equals(ruleCode)) && scope.touches(span.start());
    }
  }

  private final List<Suppression> all = new ArrayList<>();
  private final Set<Span> needed = new HashSet<>();

  /** By the offsets of their first and last lines. */
  private final ListMultimap<Integer, Stmt.Use> usesByLine = ArrayListMultimap.create();

  private Suppressions() {}

  static Suppressions of(SourceFile file) {
    Suppressions suppressions = new Suppressions();
    if (file.text().contains("customs")) {
      for (Matcher directive = DIRECTIVE.matcher(file.text()); directive.find(); ) {
        if (isInComment(file, directive.start())) {
          suppressions.read(file, directive);
        }
      }
    }
    return suppressions;
  }

  public boolean covers(String code, Span span) {
    return all.stream().anyMatch(suppression -> suppression.covers(code, span));
  }

  /** Those that have silenced nothing so far. */
  public List<Suppression> idle() {
    return all.stream().filter(suppression -> !needed.contains(suppression.written)).toList();
  }

  /** Whether a finding is covered; if so, what covers it is no longer idle. */
  boolean silence(Finding finding) {
    return need(suppression -> suppression.covers(finding.code(), finding.span()));
  }

  /** Notes that a rule does not run, so that nobody can tell whether its comments are needed. */
  void excuse(String code) {
    need(suppression -> suppression.code == null || suppression.code.equals(code));
  }

  private boolean need(Predicate<Suppression> test) {
    List<Span> found = all.stream().filter(test).map(Suppression::written).toList();
    needed.addAll(found);
    return !found.isEmpty();
  }

  private void read(SourceFile file, Matcher directive) {
    int at = directive.start();
    List<Span> codes =
        directive.group(2) == null
            ? List.of()
            : CODE.matcher(file.text())
                .region(directive.start(2), directive.end(2))
                .results()
                .map(code -> file.span(code.start(), code.end()))
                .toList();
    if (directive.group(1).equals("use")) {
      end(at, Lists.transform(codes, Span::text));
      return;
    }
    Span scope = new Layout(file).startsLine(at) ? Blocks.restOfBlock(file, at) : line(file, at);
    if (codes.isEmpty()) {
      all.add(new Suppression(null, file.span(at, directive.end()), scope));
    }
    codes.forEach(code -> all.add(new Suppression(code.text(), code, scope)));
  }

  private void end(int offset, List<String> codes) {
    all.replaceAll(
        open ->
            open.scope.touches(offset) && (codes.isEmpty() || codes.contains(open.code))
                ? new Suppression(
                    open.code, open.written, open.scope.file().span(open.scope.start(), offset))
                : open);
  }

  /** No comment fits inside {@code qw()}, so a {@code use}'s first and last lines stand for all. */
  private Span line(SourceFile file, int comment) {
    Layout layout = new Layout(file);
    if (usesByLine.isEmpty()) {
      for (Stmt.Use use : file.tree().uses()) {
        usesByLine.put(layout.lineStart(use.start()), use);
        usesByLine.put(layout.lineStart(use.end()), use);
      }
    }
    int start = layout.lineStart(comment);
    int end = layout.lineEnd(comment);
    for (Stmt.Use use : usesByLine.get(start)) {
      start = Math.min(start, use.start());
      end = Math.max(end, use.end());
    }
    return file.span(start, end);
  }

  private static boolean isInComment(SourceFile file, int offset) {
    Tokens trivia = file.tree().trivia();
    return trivia.kind(trivia.indexAt(offset)) == TokenKind.COMMENT;
  }
}
