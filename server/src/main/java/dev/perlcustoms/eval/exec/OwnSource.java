package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the one input that we have: a file's own text, through {@code DATA} or a handle on {@code
 * __FILE__}. Modules keep tables there, also in their POD.
 */
public final class OwnSource {
  private static final String MARKER = "__DATA__";

  /**
   * A hidden package, whose scalars hold how far each handle has read; they are rewound and joined.
   */
  private static final String POSITIONS = "<data>";

  private final Interpreter perl;

  public OwnSource(Interpreter perl) {
    this.perl = perl;
  }

  List<Value> read(Expr.Input input, Want want) {
    SourceFile file = perl.scope().site.file();
    String text = file.text();
    int marker = file.tree().codeEnd();
    Value separator = ((Place) perl.variables.find('$', "/")).get(perl.heap);
    ScalarVar position = input.kind().equals("readline") ? position(input.operand()) : null;
    if (position == null) {
      return perl.unknown("it reads input" + perl.where(), want);
    }
    Value at = position.get(perl.heap);
    // In a loop of unknown length, it is either unread or read to its end.
    boolean allOrNothing =
        want == Want.LIST
            && at instanceof Unknown choice
            && Set.copyOf(choice.options()).equals(Set.of(Values.UNDEF, new Num(text.length())));
    if (!(Values.isKnown(at) || allOrNothing)
        || !(separator instanceof Undef || Values.is(separator, "\n"))) {
      return perl.unknown("it reads input" + perl.where(), want);
    }
    int start = at instanceof Num offset ? (int) offset.value() : lineEnd(text, marker);
    List<Value> lines = new ArrayList<>();
    while (start < text.length() && (want == Want.LIST || lines.isEmpty())) {
      int end = separator instanceof Undef ? text.length() : lineEnd(text, start);
      perl.heap.budget().items(end - start);
      lines.add(new Str(text.substring(start, end), file.span(start, end)));
      start = end;
    }
    position.set(perl.heap, new Num(start));
    return allOrNothing && !lines.isEmpty() ? List.of(new Gap(Values.vague(at), lines)) : lines;
  }

  /** Does {@code open HANDLE, "<", __FILE__}; false, with no effect, for any other call. */
  public boolean open(List<Expr> arguments) {
    boolean reading =
        arguments.size() == 2
            || (arguments.size() == 3
                && arguments.get(1) instanceof Expr.Text mode
                && mode.value().startsWith("<"));
    if (!reading
        || !(arguments.get(arguments.size() - 1) instanceof Expr.Call path
            && path.name().text().equals("__FILE__"))
        || perl.isInStringEval()) {
      return false;
    }
    Expr handle = arguments.get(0);
    String name = bareName(handle);
    ScalarVar position = variable(name != null ? name : String.valueOf(handle.start()));
    position.set(perl.heap, new Num(0));
    if (name == null) {
      perl.places.scalar(handle, true).set(perl.heap, position.ref());
    }
    return true;
  }

  /** Follows a rewind with {@code seek}. After any other move of a handle, its place is unknown. */
  public void move(String function, List<Expr> arguments) {
    ScalarVar position = arguments.isEmpty() ? null : position(arguments.get(0));
    if (position != null) {
      boolean rewinds =
          function.equals("seek")
              && arguments.size() == 3
              && arguments.stream()
                  .skip(1)
                  .allMatch(each -> each instanceof Expr.Numeral number && number.value() == 0);
      position.set(
          perl.heap,
          rewinds ? new Num(0) : new Unknown("it depends on " + function + perl.where()));
    }
  }

  /** Null unless the handle is on the running file. */
  private @Nullable ScalarVar position(Expr handle) {
    SourceFile file = perl.scope().site.file();
    String name = bareName(handle);
    if (name == null) {
      ScalarVar held =
          handle instanceof Expr.Variable variable && variable.sigil() == '$'
              ? Values.target(perl.expressions.scalar(handle), ScalarVar.class)
              : null;
      Glob home = held == null ? null : held.home();
      return home != null
              && home.packageName().equals(POSITIONS)
              && home.name().startsWith(file.path() + ":")
          ? held
          : null;
    } else if (name.equals("DATA") || name.equals(perl.currentPackage() + "::DATA")) {
      return file.text().startsWith(MARKER, file.tree().codeEnd()) ? variable("DATA") : null;
    }
    return variable(name).get(perl.heap) instanceof Undef ? null : variable(name);
  }

  private ScalarVar variable(String handle) {
    return perl.symbols()
        .glob(POSITIONS, perl.scope().site.file().path() + ":" + handle)
        .scalar(perl.heap);
  }

  private static @Nullable String bareName(Expr handle) {
    if (handle instanceof Expr.Prefix reference) {
      return bareName(reference.operand());
    } else if (handle instanceof Expr.Variable glob && glob.sigil() == '*') {
      return glob.name().text();
    }
    return handle instanceof Expr.Text text
        ? text.value()
        : handle instanceof Expr.Call word && word.arguments().isEmpty()
            ? word.name().text()
            : null;
  }

  private static int lineEnd(String text, int from) {
    int feed = text.indexOf('\n', from);
    return feed < 0 ? text.length() : feed + 1;
  }
}
