package dev.perlcustoms.eval.inspect;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.load.Host;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.Lines;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds where the target of a reference is defined. */
final class DefinitionFinder {
  private static final Pattern LANDMARK =
      Pattern.compile(
          "^(?:sub\\s+|=(?:head\\d|item)[ \\t]+(?:[*\\d.]+\\s+)?(?:[^=\\n]{1,60}= *)?(?:[A-Z]<+ *)*)(\\w+)",
          Pattern.MULTILINE | Pattern.UNIX_LINES);
  private static final FileMemo<Map<String, Integer>> LANDMARKS =
      new FileMemo<>(DefinitionFinder::landmarks);

  private final Interpreter perl;
  private final Host host;
  private final Map<String, Map<String, Span>> listings = new HashMap<>();

  /** The stubs being followed, since one may be among its own choices. */
  private final Set<String> following = new HashSet<>();

  DefinitionFinder(Interpreter perl, Host host) {
    this.host = host;
    this.perl = perl;
  }

  /** {@code exporter} is the package whose export list is the last resort. */
  @Nullable Definition of(Value target, String exporter) {
    // Of a choice, the last: code tries what the environment asks for first, and then its default.
    for (Value option : Lists.reverse(Values.cases(target))) {
      Definition found = null;
      if (option instanceof Ref ref && ref.target() instanceof Sub sub) {
        found = of(perl.symbols().follow(sub), exporter);
      } else if (option instanceof GlobValue named) {
        found =
            named.glob().has(perl.heap, '&')
                ? of(named.glob().slot(perl.heap, '&'), exporter)
                : of(named.glob(), '*', exporter);
      } else if (option instanceof Ref ref
          && ref.target() instanceof Container<?> variable
          && variable.home() != null) {
        found = of(variable.home(), Symbols.sigilOf(ref), exporter);
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Definition of(Glob glob, char sigil, String exporter) {
    Span declared = glob.declaration(sigil);
    String name = sigil + glob.name();
    return glob.packageName().startsWith("<")
        ? null
        : new Definition(
            glob.packageName(), name, declared != null ? declared : listing(exporter, name), null);
  }

  private @Nullable Definition of(Sub sub, String exporter) {
    String packageName = sub.packageName();
    if (sub.body() != null && sub.span() != null) {
      return new Definition(packageName, sub.name(), sub.span(), sub.syntax());
    }
    Value chosen = sub.body() == null ? perl.symbols().code(packageName, sub.name()) : Values.UNDEF;
    Definition likeliest =
        chosen instanceof Unknown && following.add(sub.qualifiedName())
            ? ofChoice(chosen, sub, exporter)
            : null;
    if (likeliest != null) {
      return likeliest;
    } else if (sub.body() == null
        && !(chosen instanceof Unknown)
        && !Openings.exist(perl.symbols(), packageName)) {
      return null;
    }
    Span span = landmark(packageName, sub.name());
    span = span != null ? span : listing(packageName, sub.name());
    span = span != null ? span : listing(exporter, sub.name());
    return new Definition(packageName, sub.name(), span != null ? span : sub.span(), null);
  }

  private @Nullable Definition ofChoice(Value choice, Sub stub, String exporter) {
    try {
      return of(choice, exporter);
    } finally {
      following.remove(stub.qualifiedName());
    }
  }

  /** A sub after {@code __END__} that is loaded on demand, or else a heading in the POD. */
  private @Nullable Span landmark(String packageName, String name) {
    Span declaration = perl.symbols().stash(packageName).traits().declaration();
    if (declaration == null) {
      return null;
    }
    host.noteText(declaration.file());
    Span inSource = landmark(declaration.file(), name);
    String path = declaration.file().path().toString();
    SourceFile manual =
        inSource != null || !path.endsWith(".pm")
            ? null
            : host.find(path.replaceFirst("m$", "od"), List.of()).file();
    return manual == null ? inSource : landmark(manual, name);
  }

  private static @Nullable Span landmark(SourceFile file, String name) {
    Integer start = LANDMARKS.of(file).get(name);
    return start == null ? null : file.span(start, start + name.length());
  }

  private static Map<String, Integer> landmarks(SourceFile file) {
    Map<String, Integer> starts = new HashMap<>();
    String text = file.text();
    Matcher found = LANDMARK.matcher(text);
    Lines lines = file.lines();
    for (int line = 0; line < lines.count(); line++) {
      int start = lines.start(line);
      boolean sub = text.startsWith("sub", start);
      if ((sub || text.startsWith("=", start))
          && found.region(start, lines.end(line)).lookingAt()
          && (sub || !starts.containsKey(found.group(1)))) {
        starts.put(found.group(1), found.start(1));
      }
    }
    return starts;
  }

  private @Nullable Span listing(String packageName, String name) {
    return listings.computeIfAbsent(packageName, this::listings).get(name);
  }

  private Map<String, Span> listings(String packageName) {
    Map<String, Span> spans = new HashMap<>();
    for (Value listed :
        Iterables.concat(
            perl.symbols().items(packageName, "EXPORT"),
            perl.symbols().items(packageName, "EXPORT_OK"))) {
      if (listed instanceof Str name && name.span() != null) {
        spans.putIfAbsent(name.text().replace("&", ""), name.span());
      }
    }
    return spans;
  }
}
