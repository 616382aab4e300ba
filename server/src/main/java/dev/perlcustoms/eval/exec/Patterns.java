package dev.perlcustoms.eval.exec;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Regex;
import dev.perlcustoms.eval.value.RegexTranslator;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matching, substitution, transliteration and {@code split}. */
public final class Patterns {
  private static final int LONGEST_SUBJECT = 200_000;
  private static final int READS_PER_STEP = 8;

  private final Interpreter perl;
  private final Heap heap;

  /** The groups of the last match, from 0. An array, so that it is rewound and joined. */
  private ArrayVar captures;

  private final Map<SourceFile, Value> fileNames = new HashMap<>();

  Patterns(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
    this.captures = new ArrayVar(heap, List.of());
  }

  /**
   * A subject that charges the budget for being read, which bounds backtracking. Where a pattern
   * can backtrack without reading, {@link RegexTranslator} has it ask for the length.
   */
  private final class Metered implements CharSequence {
    private final String text;
    private int reads;

    Metered(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++reads % READS_PER_STEP == 0) {
        heap.budget().step();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      heap.budget().step();
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** A file's name for {@code caller}. It leads to the file, but perl may spell it otherwise. */
  public Value fileName(SourceFile file) {
    return fileNames.computeIfAbsent(file, key -> Values.str(PerlPath.spell(key.path())));
  }

  Value capture(int group) {
    return Values.at(captures.items(heap), group);
  }

  List<Value> captures() {
    return captures.items(heap);
  }

  /** Ends a block, whose matches the code after it does not see. */
  void restore(List<Value> earlier) {
    if (!captures.items(heap).equals(earlier)) {
      heap.budget().unmetered(() -> captures.assign(heap, earlier));
    }
  }

  /** Runs a sub, whose matches its caller does not see. */
  List<Value> keepingCaptures(Supplier<List<Value>> work) {
    ArrayVar outer = captures;
    captures = new ArrayVar(heap, outer.items(heap));
    try {
      return work.get();
    } finally {
      captures = outer;
    }
  }

  /** Whether a pattern is found in a string. */
  public Truth matches(String pattern, String flags, String subject) {
    Matcher matcher = matcher(Values.str(pattern), flags, Values.str(subject));
    return matcher == null ? Truth.MAYBE : Truth.of(matcher.find());
  }

  private @Nullable Matcher matcher(Value pattern, String flags, Value subject) {
    String source = perl.text(pattern);
    String text = perl.text(subject);
    if (source == null || text == null || text.length() > LONGEST_SUBJECT) {
      return null;
    }
    heap.budget().items(source.length());
    Pattern compiled = RegexTranslator.compile(source, flags);
    return compiled == null ? null : compiled.matcher(new Metered(text)).useTransparentBounds(true);
  }

  private String doubt(Value pattern, Value subject) {
    Value unknown = Values.firstUnknown(List.of(subject, pattern));
    return unknown != null
        ? Values.reason(unknown)
        : "it depends on a pattern that we cannot run" + perl.where();
  }

  /** Does {@code target =~ operation}; a null target is {@code $_}. */
  List<Value> bind(@Nullable Expr target, Expr operation, Want want) {
    if (operation instanceof Expr.Match quoted && quoted.quoted() && target == null) {
      Value pattern = perl.expressions.scalar(quoted.pattern());
      String source = perl.text(pattern);
      return List.of(
          source == null
              ? Unknown.truthy(Values.reason(pattern))
              : new Regex(heap, source, quoted.flags(), perl.span(quoted)).ref());
    }
    boolean changes =
        operation instanceof Expr.Substitute || operation instanceof Expr.Transliterate;
    Place place = target == null ? perl.topic() : perl.places.scalar(target, changes);
    if (operation instanceof Expr.Substitute substitute) {
      return List.of(substitute(place, substitute));
    } else if (operation instanceof Expr.Transliterate transliterate) {
      return List.of(Transliteration.apply(perl, place, transliterate));
    }
    Value pattern =
        perl.expressions.scalar(
            operation instanceof Expr.Match match ? match.pattern() : operation);
    return match(
        pattern, operation instanceof Expr.Match match ? match.flags() : "", place.get(heap), want);
  }

  private List<Value> match(Value pattern, String flags, Value subject, Want want) {
    perl.imports().matched(subject, pattern);
    boolean global = flags.contains("g");
    boolean spelling =
        want != Want.LIST
            && pattern instanceof Str source
            && source.text().startsWith("^")
            && fileNames.values().stream().anyMatch(name -> Values.identical(name, subject));
    Matcher matcher =
        spelling || (global && want != Want.LIST) ? null : matcher(pattern, flags, subject);
    if (matcher == null) {
      String reason = doubt(pattern, subject);
      captures.assign(heap, Values.gap(reason));
      return perl.unknown(reason, want);
    }
    List<Value> found = new ArrayList<>();
    while ((global || found.isEmpty()) && matcher.find()) {
      List<Value> groups = remember(matcher, subject);
      found.addAll(
          groups.size() > 1
              ? groups.subList(1, groups.size())
              : global ? groups : List.of(Values.TRUE));
    }
    return want == Want.LIST ? found : List.of(Values.bool(!found.isEmpty()));
  }

  private List<Value> remember(Matcher matcher, Value subject) {
    String text = requireNonNull(perl.text(subject));
    List<Value> groups = new ArrayList<>();
    for (int i = 0; i <= matcher.groupCount(); i++) {
      groups.add(
          matcher.start(i) < 0
              ? Values.UNDEF
              : piece(subject, text, matcher.start(i), matcher.end(i)));
    }
    captures.assign(heap, groups);
    return groups;
  }

  private Value piece(Value subject, String text, int start, int end) {
    heap.budget().values(2);
    heap.budget().items(end - start);
    return Values.piece(subject, text, start, end);
  }

  private Value substitute(Place place, Expr.Substitute substitute) {
    Value subject = place.get(heap);
    Value pattern = perl.expressions.scalar(substitute.pattern());
    String flags = substitute.flags();
    Matcher matcher = flags.contains("ee") ? null : matcher(pattern, flags, subject);
    Value result;
    Value count;
    if (matcher == null) {
      result = new Unknown(doubt(pattern, subject));
      count = result;
      captures.assign(heap, Values.gap(Values.reason(result)));
    } else {
      String text = requireNonNull(perl.text(subject));
      List<Value> parts = new ArrayList<>();
      int done = 0;
      while ((flags.contains("g") || parts.isEmpty()) && matcher.find()) {
        List<Value> unused = remember(matcher, subject);
        parts.add(Values.str(text.substring(done, matcher.start())));
        parts.add(perl.expressions.scalar(substitute.replacement()));
        done = matcher.end();
      }
      count = parts.isEmpty() ? Values.FALSE : new Num(parts.size() / 2.0);
      parts.add(Values.derived(text.substring(done), subject));
      result = parts.size() == 1 ? subject : perl.operators.join(Values.FALSE, parts);
    }
    if (flags.contains("r")) {
      return result;
    } else if (!Values.identical(result, subject)) {
      place.set(heap, result);
    }
    return count;
  }

  public List<Value> split(Expr.Call call) {
    Expr written = call.arguments().isEmpty() ? null : call.arguments().get(0);
    Value pattern =
        written == null
            ? Values.str(" ")
            : perl.expressions.scalar(
                written instanceof Expr.Match match ? match.pattern() : written);
    Value subject =
        call.arguments().size() > 1
            ? BuiltinArguments.argument(perl, call, 1)
            : perl.topic().get(heap);
    Double limit = perl.number(BuiltinArguments.argument(perl, call, 2));
    boolean words = !(written instanceof Expr.Match) && Values.is(pattern, " ");
    String flags =
        (written instanceof Expr.Match match ? match.flags() : "")
            + (Values.is(pattern, "^") ? "m" : "");
    Matcher matcher = matcher(words ? Values.str("\\s+") : pattern, flags, subject);
    if (matcher == null || limit == null) {
      return Values.gap(doubt(pattern, subject));
    }
    String text = requireNonNull(perl.text(subject));
    List<Value> fields = new ArrayList<>();
    int done = 0;
    for (int made = 1; (limit <= 0 || made < limit) && matcher.find(); ) {
      boolean empty = matcher.start() == matcher.end();
      if (empty
          ? matcher.start() != done && matcher.start() != text.length()
          : !(words && matcher.start() == 0)) {
        fields.add(piece(subject, text, done, matcher.start()));
        for (int i = 1; i <= matcher.groupCount(); i++) {
          fields.add(
              matcher.start(i) < 0
                  ? Values.UNDEF
                  : piece(subject, text, matcher.start(i), matcher.end(i)));
        }
        made++;
      } else if (empty) {
        continue;
      }
      done = matcher.end();
    }
    if (!text.isEmpty()) {
      fields.add(piece(subject, text, done, text.length()));
    }
    while (limit == 0
        && !fields.isEmpty()
        && "".equals(Values.text(fields.get(fields.size() - 1)))) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }
}
