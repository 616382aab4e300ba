package dev.perlcustoms.eval.spi;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** The package that a {@link Model} fills in. */
public final class ModelPackage {
  private static final Splitter WORDS = Splitter.on(' ').omitEmptyStrings();

  private final Perl perl;
  private final String name;
  private final boolean hasSource;

  public ModelPackage(Perl perl, String name, boolean hasSource) {
    this.perl = perl;
    this.name = name;
    this.hasSource = hasSource;
  }

  public static List<String> words(String text) {
    return WORDS.splitToList(text);
  }

  public Perl perl() {
    return perl;
  }

  public String name() {
    return name;
  }

  public boolean hasSource() {
    return hasSource;
  }

  /** Another package that the same module defines. */
  public ModelPackage sibling(String packageName) {
    return new ModelPackage(perl, packageName, hasSource);
  }

  @CanIgnoreReturnValue
  public Sub sub(String subName, Native body) {
    Heap heap = perl.heap();
    Glob glob = glob(subName);
    Sub written = Values.target(glob.slot(heap, '&'), Sub.class);
    if (written != null && written.packageName().equals(name) && written.name().equals(subName)) {
      written.setBody(heap, body);
      if (body.equals(written.body())) {
        return written;
      }
    }
    Sub sub = new Sub(heap, name, subName, null, null, body);
    glob.setSlot(heap, '&', sub.ref());
    return sub;
  }

  @CanIgnoreReturnValue
  public Sub function(String subName, BiFunction<Perl, List<Value>, Value> body) {
    return sub(subName, Native.function(body));
  }

  @CanIgnoreReturnValue
  public Sub procedure(String subName, BiConsumer<Perl, List<Value>> body) {
    return sub(subName, Native.procedure(body));
  }

  /** Defines subs, named with spaces between, that have no bearing on any interface. */
  public void inert(String subNames) {
    words(subNames).forEach(each -> sub(each, Native.inert(name + "::" + each)));
  }

  public Glob glob(String globName) {
    return perl.symbols().glob(name, globName);
  }

  /** Adds words to one of its arrays. */
  public void list(String arrayName, String words) {
    glob(arrayName).array(perl.heap()).push(perl.heap(), Values.strings(words(words)));
  }

  public void inherit(String parent) {
    perl.modules().ensureModel(parent);
    list("ISA", parent);
  }

  /** Has Exporter serve these names. */
  public void exports(String byDefault, String onRequest) {
    inherit("Exporter");
    list("EXPORT", byDefault);
    list("EXPORT_OK", onRequest);
  }

  /** Where no source tells the whole list, exports these names and perhaps more. */
  public void exportsWithoutSource(String byDefault, String onRequest) {
    if (!hasSource) {
      exports(byDefault, onRequest);
      String reason = name + " is not on the search path";
      glob("EXPORT_OK").array(perl.heap()).open(perl.heap(), reason);
      glob("EXPORT_TAGS").hash(perl.heap()).open(perl.heap(), reason);
    }
  }
}
