package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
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

/** Reads {@code <DATA>}, the one input that is part of the source. */
final class DataSection {
  private static final String MARKER = "__DATA__";

  private final Interpreter perl;

  DataSection(Interpreter perl) {
    this.perl = perl;
  }

  List<Value> read(Expr.Input input, Want want) {
    SourceFile file = perl.scope().site.file();
    String text = file.text();
    int marker = file.tree().codeEnd();
    Value separator = ((Place) perl.variables.find('$', "/")).get(perl.heap);
    // A variable, so that it is rewound and joined like any other.
    ScalarVar position = perl.symbols().glob("<data>", file.path().toString()).scalar(perl.heap);
    Value at = position.get(perl.heap);
    // In a loop of unknown length, it is either unread or read to its end.
    boolean allOrNothing =
        want == Want.LIST
            && at instanceof Unknown choice
            && Set.copyOf(choice.options()).equals(Set.of(Values.UNDEF, new Num(text.length())));
    if (!text.startsWith("<DATA>", input.start())
        || !text.startsWith(MARKER, marker)
        || !(Values.isKnown(at) || allOrNothing)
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

  private static int lineEnd(String text, int from) {
    int feed = text.indexOf('\n', from);
    return feed < 0 ? text.length() : feed + 1;
  }
}
