package dev.perlcustoms.eval.value;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packages that one evaluation can see. */
public final class Symbols {
  /** Holds perl's own variables, which belong to an evaluation and are not passed on. */
  public static final String SPECIAL = "<special>";

  private static final ImmutableSet<String> SPECIAL_NAMES =
      ImmutableSet.of("_", "INC", "ENV", "SIG", "ARGV", "ARGVOUT", "STDIN", "STDOUT", "STDERR");

  /** Told of what an {@code import} does to symbol tables. */
  public interface Watcher {
    /** {@code name} is the string that named the glob; {@code before}, what the slot held. */
    void installed(Glob glob, char sigil, Value before, Value name);

    void removed(Glob glob);

    void opened(String packageName, String reason);
  }

  private final Heap heap;
  private Map<String, Stash> stashes = new HashMap<>();

  /** By reason, since unknown values carry no more than that from their source to a package. */
  private Map<String, Opening> causes = new HashMap<>();

  private @Nullable Watcher watcher;

  Symbols(Heap heap) {
    this.heap = heap;
  }

  public void watch(@Nullable Watcher watcher) {
    this.watcher = watcher;
  }

  public Stash stash(String packageName) {
    return stashes.computeIfAbsent(packageName, Stash::new);
  }

  public HashVar view(String packageName) {
    return new StashView(heap, packageName);
  }

  public Glob glob(String packageName, String name) {
    return stash(packageName).glob(heap, name);
  }

  public Glob special(String name) {
    return glob(SPECIAL, name);
  }

  public @Nullable Glob find(String packageName, String name) {
    Stash stash = stashes.get(packageName);
    return stash == null ? null : stash.find(name);
  }

  /** The glob that a name, qualified or not, means in a package. */
  public Glob resolve(String name, String currentPackage) {
    String written = name.startsWith("*") && name.length() > 1 ? name.substring(1) : name;
    if (written.indexOf('\'') > 0) {
      written = written.replace("'", "::");
    }
    int split =
        written.lastIndexOf("::", written.endsWith("::") ? written.length() - 3 : written.length());
    String packageName =
        split >= 0
            ? canonical(written.substring(0, split))
            : written.endsWith("::") ? "main" : currentPackage;
    String local = split >= 0 ? written.substring(split + 2) : written;
    boolean special = (split < 0 || packageName.equals("main")) && isSpecial(local);
    return glob(special ? SPECIAL : packageName, local);
  }

  /** A package's name without the {@code main::} or {@code ::} that may lead it. */
  public static String canonical(String packageName) {
    String name = packageName;
    while (name.startsWith("::") || name.startsWith("main::")) {
      name = name.substring(name.indexOf("::") + 2);
    }
    return name.isEmpty() ? "main" : name;
  }

  private static boolean isSpecial(String name) {
    return !name.endsWith("::")
        && (name.isEmpty()
            || SPECIAL_NAMES.contains(name)
            || !(Character.isLetter(name.charAt(0)) || name.charAt(0) == '_'));
  }

  /** A package array's items, without creating it. */
  public List<Value> items(String packageName, String name) {
    Glob glob = find(packageName, name);
    return glob == null ? List.of() : List.copyOf(glob.array(heap).items(heap));
  }

  public Value scalar(String packageName, String name) {
    Glob glob = find(packageName, name);
    return glob == null ? Values.UNDEF : glob.scalar(heap).get(heap);
  }

  /** The sub that a package is seen to have under a name: undef, a reference, or a choice. */
  public Value code(String packageName, String name) {
    Stash stash = stashes.get(packageName);
    if (stash == null) {
      return Values.UNDEF;
    }
    Glob glob = stash.find(name);
    Value code = glob == null ? Values.UNDEF : glob.slot(heap, '&');
    SharedObject library = stash.traits().library();
    boolean compiled =
        code instanceof Undef
            && library != null
            && library.names(packageName, name)
            && !name.equals("VERSION");
    return compiled ? Sub.stub(heap, packageName, name).ref() : code;
  }

  /** What {@code \&name} gives: never undef, since perl makes a stub. */
  public Value codeReference(String packageName, String name) {
    Value code = code(packageName, name);
    return Values.defined(code) == Truth.YES ? code : Sub.stub(heap, packageName, name).ref();
  }

  /** The sub that a stub stands for by now; otherwise the sub itself. */
  public Sub follow(Sub sub) {
    Sub current = sub;
    for (int hops = 0; hops < 20 && current.body() == null; hops++) {
      Glob glob = find(current.packageName(), current.name());
      Sub next = glob == null ? null : Values.target(glob.slot(heap, '&'), Sub.class);
      if (next == null || next == current) {
        break;
      }
      current = next;
    }
    return current;
  }

  /** Does {@code *glob = value}; {@code name} is the string that named the glob, or undef. */
  public void assign(Glob glob, Value value, Value name) {
    Glob other = value instanceof GlobValue given ? given.glob() : Values.target(value, Glob.class);
    if (other != null) {
      Value before = glob.slot(heap, '&');
      for (char sigil : "$@%".toCharArray()) {
        glob.setSlot(heap, sigil, other.variable(heap, sigil).ref());
      }
      glob.setSlot(
          heap,
          '&',
          code(other.packageName(), other.name()) instanceof Ref compiled && !other.has(heap, '&')
              ? compiled
              : other.slot(heap, '&'));
      tell(glob, '*', before, name);
    } else if (!(value instanceof Undef)) {
      char sigil = sigilOf(value);
      Value before = glob.slot(heap, sigil);
      for (Value option : Values.cases(value)) {
        if (option instanceof Ref ref && ref.target() instanceof Sub sub) {
          sub.christen(heap, glob.packageName(), glob.name());
        }
      }
      glob.setSlot(heap, sigil, value);
      tell(glob, sigil, before, name);
    }
  }

  private void tell(Glob glob, char sigil, Value before, Value name) {
    if (watcher != null) {
      watcher.installed(glob, sigil, before, name);
    }
  }

  /** The slot that a reference fills. A wholly unknown value counts as a sub that may be there. */
  public static char sigilOf(Value value) {
    for (Value option : Values.cases(value)) {
      if (option instanceof Ref ref) {
        Referent target = ref.target();
        return target instanceof ArrayVar
            ? '@'
            : target instanceof HashVar ? '%' : target instanceof Sub ? '&' : '$';
      }
    }
    return '&';
  }

  /** Takes a sub out of its package. Calls that were compiled before still reach it. */
  public void removeSub(Glob glob) {
    if (glob.has(heap, '&')) {
      glob.setSlot(heap, Glob.DELETED, glob.slot(heap, '&'));
      glob.setSlot(heap, '&', Values.UNDEF);
      if (watcher != null) {
        watcher.removed(glob);
      }
    }
  }

  public void declare(String packageName, Span span) {
    stash(packageName).add(new Stash.Traits(span, ImmutableList.of(), null, null));
  }

  public void link(String packageName, SharedObject library) {
    stash(packageName).add(new Stash.Traits(null, ImmutableList.of(), null, library));
  }

  /** Whether compiled code may add to a package: its own, or its parent's that names it. */
  public boolean isPartlyCompiled(String packageName) {
    if (stash(packageName).traits().library() != null) {
      return true;
    }
    int split = packageName.lastIndexOf("::");
    Stash parent = split < 0 ? null : stashes.get(packageName.substring(0, split));
    SharedObject library = parent == null ? null : parent.traits().library();
    return library != null
        && library.names(packageName.substring(0, split), packageName.substring(split + 2));
  }

  /** Says that a package may have more subs, though none that changes how it exports. */
  public void open(String packageName, String reason) {
    open(packageName, reason, Opening.Reach.ANY);
  }

  /** Says that a package may have a sub whose name is unknown, in whole or in part. */
  public void open(String packageName, Value name) {
    open(packageName, Values.reason(name), Sketches.ofName(name));
  }

  /** Says that a package may have more subs, but only of these names. */
  public void open(String packageName, String reason, Opening.Reach reach) {
    Opening cause = causes.get(reason);
    Opening opening =
        cause != null
            ? cause.reaching(reach)
            : new Opening(Opening.Kind.UNFOLLOWED_CODE, null, reason, reach);
    stash(packageName).add(new Stash.Traits(null, ImmutableList.of(opening), null, null));
    if (watcher != null) {
      watcher.opened(packageName, reason);
    }
  }

  /** Says what lies behind a reason, for each package that it opens from now on. */
  public void blame(String reason, Opening.Kind kind, String module) {
    causes.putIfAbsent(reason, new Opening(kind, module, reason, Opening.Reach.ANY));
  }

  /** Says that unknown code may have done anything to a package. */
  public void abandon(String packageName, String reason) {
    open(packageName, reason);
    stash(packageName).add(new Stash.Traits(null, ImmutableList.of(), reason, null));
    openExportLists(packageName, reason);
  }

  public void openExportLists(String packageName, String reason) {
    glob(packageName, "EXPORT").array(heap).open(heap, reason);
    glob(packageName, "EXPORT_OK").array(heap).open(heap, reason);
    glob(packageName, "EXPORT_TAGS").hash(heap).open(heap, reason);
  }

  /** Whether a package is declared, or has anything in it. */
  public boolean exists(String packageName) {
    Stash stash = stashes.get(packageName);
    return stash != null
        && (stash.traits().declaration() != null
            || stash.globs().stream()
                .anyMatch(glob -> !glob.holdsPackage() && !glob.isEmpty(heap)));
  }

  /** The keys, such as {@code Inner::}, that other packages put into a package's table. */
  Set<String> packagesUnder(String packageName) {
    heap.budget().items(stashes.size());
    String prefix = packageName.equals("main") ? "" : packageName + "::";
    Set<String> keys = new TreeSet<>();
    for (String name : stashes.keySet()) {
      if (name.startsWith(prefix)
          && !name.startsWith("<")
          && !name.equals("main")
          && exists(name)) {
        keys.add(
            (name + "::")
                .substring(prefix.length(), (name + "::").indexOf("::", prefix.length()) + 2));
      }
    }
    return keys;
  }

  /** The packages that a file declares, and {@code main}, which any file may add to. */
  public List<String> declaredIn(SourceFile file) {
    Stream<String> declared =
        stashes.keySet().stream()
            .filter(
                name -> {
                  Span declaration = stash(name).traits().declaration();
                  return declaration != null && declaration.file() == file;
                });
    return Stream.concat(declared.sorted(), Stream.of("main")).toList();
  }

  public void merge(Stash.Part part) {
    stash(part.packageName()).merge(heap, part);
    for (Opening opening : part.traits().openings()) {
      if (opening.module() != null) {
        causes.putIfAbsent(opening.reason(), opening);
      }
    }
  }

  /** Ends this table's work, and tells what it added. */
  public List<Stash.Part> freeze() {
    stashes.remove(SPECIAL);
    List<Stash.Part> parts = new ArrayList<>();
    for (Stash stash : stashes.values()) {
      Stash.Part part = stash.part();
      if (part != null) {
        parts.add(part);
      }
    }
    parts.sort(Comparator.comparing(Stash.Part::packageName));
    stashes = Map.of();
    causes = Map.of();
    watcher = null;
    return parts;
  }

  /** The subs that a package may have, seen or not. */
  public Opening.Reach possibleSubs(String packageName) {
    Stash stash = stash(packageName);
    if (isPartlyCompiled(packageName) || !(code(packageName, "AUTOLOAD") instanceof Undef)) {
      return Opening.Reach.ANY;
    }
    Opening.Reach reach = Opening.Reach.of(stash.names());
    for (Opening opening : stash.traits().openings()) {
      reach = reach.or(opening.reach());
    }
    return reach;
  }

  public boolean isDeclared(String packageName) {
    Stash stash = stashes.get(packageName);
    return stash != null && stash.traits().declaration() != null;
  }
}
