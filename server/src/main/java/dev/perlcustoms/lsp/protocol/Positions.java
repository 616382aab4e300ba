package dev.perlcustoms.lsp.protocol;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.perlcustoms.source.Lines;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Offsets as the protocol's positions, and back. A position outside the text moves to its edge. */
public final class Positions {
  private static final Pattern LONE_RETURN = Pattern.compile("\r(?!\n)");
  private static final LoadingCache<SourceFile, Lines> LINES =
      CacheBuilder.newBuilder()
          .weakKeys()
          .maximumSize(16)
          .build(CacheLoader.from(file -> linesOf(file.text())));

  private Positions() {}

  /** Unlike perl, an editor also ends a line at a carriage return on its own. */
  public static Lines linesOf(String text) {
    return new Lines(text.indexOf('\r') < 0 ? text : LONE_RETURN.matcher(text).replaceAll("\n"));
  }

  public static int offset(Lines lines, Position position) {
    return lines.offset(position.getLine(), position.getCharacter());
  }

  public static int offset(SourceFile file, Position position) {
    return offset(LINES.getUnchecked(file), position);
  }

  public static Span span(SourceFile file, Range range) {
    int start = offset(file, range.getStart());
    int end = offset(file, range.getEnd());
    return file.span(Math.min(start, end), Math.max(start, end));
  }

  public static Position position(SourceFile file, int offset) {
    Lines lines = LINES.getUnchecked(file);
    return new Position(lines.lineOf(offset), lines.utf16Column(offset));
  }

  public static Range range(Span span) {
    return new Range(position(span.file(), span.start()), position(span.file(), span.end()));
  }
}
