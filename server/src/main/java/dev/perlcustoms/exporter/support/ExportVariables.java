package dev.perlcustoms.exporter.support;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Offer;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A package's {@code @EXPORT}, {@code @EXPORT_OK} and {@code %EXPORT_TAGS}, as they are now. */
public final class ExportVariables {
  private static final String SIGILS = "$@%&*";

  private static final String SPELT_OUT = "spelt out";

  private final Perl perl;
  private final String packageName;
  private final List<Value> defaults;
  private final List<Value> optional;
  private @Nullable Set<String> names;

  public ExportVariables(Perl perl, String packageName) {
    this.perl = perl;
    this.packageName = packageName;
    this.defaults = read("EXPORT");
    this.optional = read("EXPORT_OK");
  }

  private List<Value> read(String array) {
    Glob glob = perl.symbols().find(packageName, array);
    List<Value> live = glob == null ? List.of() : glob.array(perl.heap()).items(perl.heap());
    perl.heap().budget().items(live.size());
    List<Value> items = List.copyOf(live);
    return extendedInC(array)
        ? ImmutableList.copyOf(
            Iterables.concat(items, Values.gap(packageName + " adds to @" + array + " from C")))
        : items;
  }

  private boolean extendedInC(String array) {
    SharedObject library = perl.symbols().stash(packageName).traits().library();
    return library != null && library.names(packageName, array);
  }

  /** Says that each name that a module's C half adds to {@code @EXPORT_OK} is a string in it. */
  public static void addsOnlyNamesSpeltOut(ModelPackage module) {
    Data.recordList(module.perl(), SPELT_OUT, module.name())
        .assign(module.perl().heap(), List.of(Values.TRUE));
  }

  public String packageName() {
    return packageName;
  }

  public List<Value> defaults() {
    return defaults;
  }

  public List<Value> optional() {
    return optional;
  }

  public List<Value> all() {
    return ImmutableList.copyOf(Iterables.concat(defaults, optional));
  }

  public HashVar tags() {
    Glob glob = perl.symbols().find(packageName, "EXPORT_TAGS");
    return glob == null ? new HashVar(perl.heap()) : glob.hash(perl.heap());
  }

  public List<String> tagNames() {
    return tags().pairs(perl.heap()).stream().map(pair -> pair.key().text()).toList();
  }

  /** The names that it certainly offers, without {@code &}. */
  public Set<String> names() {
    if (names == null) {
      names = new LinkedHashSet<>();
      for (Value item : Iterables.concat(defaults, optional)) {
        if (item instanceof Str name) {
          names.add(withoutAmpersand(name.text()));
        }
      }
    }
    return names;
  }

  /** Whether it offers a name: true, false or unknown. */
  public Value offers(String name) {
    String plain = withoutAmpersand(name);
    SharedObject library = perl.symbols().stash(packageName).traits().library();
    if (names().contains(plain)
        || (library != null && extendedInC("EXPORT_OK") && library.words().contains(plain))) {
      return Values.TRUE;
    }
    // The linker may store one string as the end of another.
    boolean unspelt =
        library != null
            && !Data.recorded(perl, SPELT_OUT, packageName).isEmpty()
            && library.words().stream().noneMatch(word -> word.endsWith(bare(plain)));
    for (Value item :
        Iterables.concat(
            defaults, unspelt ? perl.symbols().items(packageName, "EXPORT_OK") : optional)) {
      if (!Values.isKnown(item)
          && Values.cases(item).stream()
              .anyMatch(
                  option ->
                      !(option instanceof Str str) || withoutAmpersand(str.text()).equals(plain))) {
        return Values.vague(item);
      }
    }
    return Values.FALSE;
  }

  /** What a name, with its sigil, refers to in the package. */
  public Value reference(String name) {
    return reference(perl, packageName, name);
  }

  public static Value reference(Perl perl, String packageName, String name) {
    char sigil = sigil(name);
    if (sigil == '&') {
      return perl.symbols().codeReference(packageName, bare(name));
    }
    Glob glob = perl.symbols().glob(packageName, bare(name));
    return sigil == '*' ? new GlobValue(glob) : glob.variable(perl.heap(), sigil).ref();
  }

  /** Offers all that is in the two arrays. */
  public void describe(Offer offer, Function<String, Value> target) {
    defaults.forEach(
        name ->
            offer.export(
                name, true, name instanceof Str str ? target.apply(str.text()) : Values.UNDEF));
    optional.forEach(
        name ->
            offer.export(
                name, false, name instanceof Str str ? target.apply(str.text()) : Values.UNDEF));
    offer.doubt(tags().whyOpen(perl.heap()));
  }

  public static char sigil(String name) {
    return name.length() > 1 && SIGILS.indexOf(name.charAt(0)) >= 0 ? name.charAt(0) : '&';
  }

  /** A name without its sigil. */
  public static String bare(String name) {
    return name.length() > 1 && SIGILS.indexOf(name.charAt(0)) >= 0 ? name.substring(1) : name;
  }

  public static String withoutAmpersand(String name) {
    return name.startsWith("&") ? name.substring(1) : name;
  }
}
