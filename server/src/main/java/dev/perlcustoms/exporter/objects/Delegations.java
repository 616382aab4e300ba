package dev.perlcustoms.exporter.objects;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Regex;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.exporter.support.Data;
import dev.perlcustoms.exporter.support.NamePatterns;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods that an attribute's {@code handles} asks for. */
final class Delegations {
  /** Moose lets no delegation hide what every object needs. */
  private static final ImmutableSet<String> RESERVED =
      ImmutableSet.of(
          "new",
          "BUILD",
          "BUILDARGS",
          "BUILDALL",
          "DEMOLISH",
          "DEMOLISHALL",
          "DESTROY",
          "DOES",
          "does",
          "dump",
          "meta",
          "can",
          "isa",
          "VERSION");

  private Delegations() {}

  /** {@code type} is the attribute's {@code isa} or {@code does}. */
  static List<Value> names(Perl perl, Dialect dialect, Value handles, Value type) {
    List<Value> names = requested(perl, handles, type);
    return dialect == Dialect.MOO
        ? names
        : names.stream()
            .filter(name -> !(name instanceof Str word && RESERVED.contains(word.text())))
            .toList();
  }

  private static List<Value> requested(Perl perl, Value handles, Value type) {
    Regex pattern = Values.target(handles, Regex.class);
    if (Data.isHash(handles)) {
      return Data.hash(perl, handles).keys(perl.heap());
    } else if (Values.target(handles, ArrayVar.class) != null) {
      return Data.items(perl, handles);
    } else if (handles instanceof Str role && Roles.tryToLoad(perl, role)) {
      List<Value> names = new ArrayList<>(Roles.methodNames(perl, role.text()));
      names.addAll(Roles.required(perl, role.text()));
      return placedAt(names, role.span());
    } else if (pattern != null && type instanceof Str delegate && Roles.tryToLoad(perl, delegate)) {
      return placedAt(
          NamePatterns.matching(perl, pattern.toString(), "", allMethods(perl, delegate.text())),
          pattern.span());
    }
    return Values.gap("it delegates methods that we cannot list" + perl.where());
  }

  private static List<Value> allMethods(Perl perl, String className) {
    List<Value> names = new ArrayList<>();
    for (Value ancestor : perl.inheritance().lineage(className)) {
      names.addAll(
          ancestor instanceof Str known
              ? Roles.methodNames(perl, known.text())
              : Values.gap(Values.reason(ancestor)));
    }
    return names;
  }

  private static List<Value> placedAt(List<Value> names, @Nullable Span span) {
    return names.stream()
        .map(name -> name instanceof Str word ? new Str(word.text(), span) : name)
        .toList();
  }
}
