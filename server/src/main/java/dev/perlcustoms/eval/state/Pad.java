package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Referent;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The lexical names in sight, newest first; perl calls it a pad. Immutable, so a closure just keeps
 * one.
 */
public final class Pad {
  /**
   * The code being evaluated.
   *
   * @param standIn for the text of a string eval, which is in no file: the place of the eval
   */
  public record Site(SourceFile file, String packageName, @Nullable Span standIn) {
    Span span(int start, int end) {
      return standIn != null ? standIn : file.span(start, end);
    }
  }

  public final Site site;
  private final @Nullable Pad outer;
  private final char sigil;
  private final String name;
  private final @Nullable Referent meaning;

  private Pad(Site site, @Nullable Pad outer, char sigil, String name, @Nullable Referent meaning) {
    this.site = site;
    this.outer = outer;
    this.sigil = sigil;
    this.name = name;
    this.meaning = meaning;
  }

  static Pad of(SourceFile file) {
    return new Pad(new Site(file, "main", null), null, ' ', "", null);
  }

  /** With one more name: a variable, a sub, or for {@code our}, a glob. */
  public Pad with(char newSigil, String newName, Referent newMeaning) {
    return new Pad(site, this, newSigil, newName, newMeaning);
  }

  public Pad at(Site newSite) {
    return new Pad(newSite, outer, sigil, name, meaning);
  }

  public Pad inPackage(String packageName) {
    return at(new Site(site.file(), Symbols.canonical(packageName), site.standIn()));
  }

  public @Nullable Referent find(char wantedSigil, String wantedName) {
    for (Pad scope = this; scope != null; scope = scope.outer) {
      if (scope.sigil == wantedSigil && scope.name.equals(wantedName)) {
        return scope.meaning;
      }
    }
    return null;
  }

  /** The variables in sight whose names pass a test. */
  public List<Container<?>> variables(Heap heap, Predicate<String> named) {
    List<Container<?>> found = new ArrayList<>();
    for (Pad scope = this; scope != null; scope = scope.outer) {
      if (scope.meaning instanceof Container<?> container && named.test(scope.name)) {
        found.add(container instanceof Glob glob ? glob.variable(heap, scope.sigil) : container);
      }
    }
    return found;
  }
}
