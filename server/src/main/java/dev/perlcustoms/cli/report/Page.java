package dev.perlcustoms.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.gson.stream.JsonWriter;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.source.Span;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where output goes.
 *
 * @param names what to call a file
 */
public record Page(PrintStream out, Style style, Function<Path, String> names) {
  private static final int WIDTH = 100;

  /** Writes one JSON value. */
  public interface JsonBody {
    void write(JsonWriter json) throws IOException;
  }

  public void line(String text) {
    out.print(text + "\n");
  }

  public String printableName(Path file) {
    return Style.printable(names.apply(file));
  }

  /** Prints rows of equally many cells in columns. */
  public void table(String indentation, List<List<String>> rows) {
    int columns = rows.isEmpty() ? 0 : rows.get(0).size();
    int[] widths = new int[columns];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    for (List<String> row : rows) {
      String cells =
          IntStream.range(0, columns)
              .filter(i -> widths[i] > 0)
              .mapToObj(i -> Strings.padEnd(row.get(i), widths[i], ' '))
              .collect(joining("  "));
      line(indentation + Style.printable(cells.stripTrailing()));
    }
  }

  /** Fills lines with items; {@code continuation} ends each line but the last. */
  void wrapped(String indentation, List<String> items, String separator, String continuation) {
    StringBuilder text = new StringBuilder(indentation);
    for (int i = 0; i < items.size(); i++) {
      String item = Style.printable(items.get(i)) + (i < items.size() - 1 ? separator : "");
      if (i > 0 && text.length() + 1 + item.length() + continuation.length() > WIDTH) {
        line(text + continuation);
        text = new StringBuilder(indentation);
      } else if (i > 0) {
        text.append(' ');
      }
      text.append(item);
    }
    line(text.toString());
  }

  /** The first few items, and then a count of the rest. */
  static List<String> someOf(List<String> items, int most) {
    return items.size() <= most
        ? items
        : Stream.concat(
                items.stream().limit(most), Stream.of("and " + (items.size() - most) + " more"))
            .toList();
  }

  static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A file's name for git, patch and GitHub, which take only forward slashes. */
  public String portableName(Path file) {
    return names.apply(file).replace(file.getFileSystem().getSeparator(), "/");
  }

  /** {@code file:line:column}. */
  String place(Span span) {
    Region region = Region.of(span);
    return printableName(span.file().path()) + ":" + region.line() + ":" + region.column();
  }

  String name(Span span) {
    return names.apply(span.file().path());
  }

  /** {@code file:line} of a definition, or nothing if it is unknown. */
  String place(@Nullable Definition definition) {
    Span span = definition == null ? null : definition.span();
    return span == null ? "" : name(span) + ":" + span.line();
  }

  void definition(JsonWriter json, @Nullable Definition definition) throws IOException {
    Span span = definition == null ? null : definition.span();
    if (span == null) {
      json.nullValue();
    } else {
      json.beginObject().name("file").value(name(span)).name("line").value(span.line()).endObject();
    }
  }

  static void strings(JsonWriter json, List<String> values) throws IOException {
    json.beginArray();
    for (String value : values) {
      json.value(value);
    }
    json.endArray();
  }

  public void json(JsonBody body) throws IOException {
    JsonWriter json = new JsonWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
    json.setIndent("  ");
    body.write(json);
    json.flush();
    line("");
  }
}
