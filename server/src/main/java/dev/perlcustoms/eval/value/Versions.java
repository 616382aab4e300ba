package dev.perlcustoms.eval.value;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Module versions, compared as version.pm does: {@code 1.2} is {@code v1.200}. */
public final class Versions {
  private static final Pattern VALID = Pattern.compile("v?\\d{0,9}(?:\\.\\d{0,30})*");

  private Versions() {}

  /** A version as it was written; null if unknown. */
  public static @Nullable String text(Value version) {
    return version instanceof VString dotted
        ? dotted.literal()
        : version instanceof Ref ? null : Values.text(version);
  }

  /** Empty if either is unknown or no version. */
  public static OptionalInt compare(Value a, Value b) {
    List<Double> left = parts(a);
    List<Double> right = parts(b);
    if (left == null || right == null) {
      return OptionalInt.empty();
    }
    for (int i = 0; i < Math.max(left.size(), right.size()); i++) {
      int order =
          Double.compare(i < left.size() ? left.get(i) : 0, i < right.size() ? right.get(i) : 0);
      if (order != 0) {
        return OptionalInt.of(order);
      }
    }
    return OptionalInt.of(0);
  }

  private static @Nullable List<Double> parts(Value version) {
    String written = text(version);
    String text = written == null ? "" : written.strip().replace("_", "");
    if (text.isEmpty() || text.length() > 100 || !VALID.matcher(text).matches()) {
      return null;
    }
    List<String> pieces = new ArrayList<>(Splitter.on('.').splitToList(text.replace("v", "")));
    if (pieces.size() == 2 && !text.startsWith("v")) {
      Splitter.fixedLength(3)
          .split(pieces.remove(1))
          .forEach(piece -> pieces.add(Strings.padEnd(piece, 3, '0')));
    }
    return pieces.stream().map(Numbers::parse).toList();
  }

  /** {@code 5.36.0} as {@code $]} has it. */
  public static String decimal(String dotted) {
    List<String> parts = Splitter.on('.').splitToList(dotted);
    return parts.get(0)
        + "."
        + parts.stream()
            .skip(1)
            .map(part -> Strings.padStart(part, 3, '0'))
            .collect(Collectors.joining());
  }

  /** A version as it is written after a module's name. */
  public static Value written(String text, Span span) {
    return text.startsWith("v") || text.indexOf('.') != text.lastIndexOf('.')
        ? new VString(text, span)
        : new Str(text, span);
  }

  /** A version of perl, however it is written, as {@code 5.36.0}; null if it is none. */
  public static @Nullable String ofPerl(Value version) {
    List<Double> parts = parts(version);
    return parts == null
        ? null
        : IntStream.range(0, 3)
            .mapToObj(i -> Numbers.format(i < parts.size() ? parts.get(i) : 0))
            .collect(Collectors.joining("."));
  }
}
