package dev.perlcustoms.eval.load;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.source.PerlPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code @INC}, the folders that it stands for, and where a written path leads. */
final class IncludePath {
  private final Interpreter perl;
  private final Host host;
  private final SearchPath initial;
  private final @Nullable Path fileFolder;
  private final ArrayVar array;
  private final List<Value> initialItems;
  private List<Value> seenItems;
  private SearchPath current;

  IncludePath(Interpreter perl, Host host, SearchPath initial, @Nullable Path file) {
    this.host = host;
    this.perl = perl;
    this.initial = initial;
    this.fileFolder = file == null ? null : file.getParent();
    List<Value> items = new ArrayList<>();
    initial.folders().forEach(folder -> items.add(Values.str(PerlPath.spell(folder))));
    if (initial.whyOpen() != null) {
      items.addAll(Values.gap(initial.whyOpen()));
    }
    this.initialItems = items;
    this.seenItems = items;
    this.current = initial;
    this.array = perl.symbols().special("INC").array(perl.heap);
    array.assign(perl.heap, items);
  }

  SearchPath current() {
    List<Value> items = array.items(perl.heap);
    if (!items.equals(seenItems)) {
      seenItems = List.copyOf(items);
      Set<Path> folders = new LinkedHashSet<>();
      String whyOpen = null;
      for (Value item : seenItems) {
        for (Value option : Values.cases(item)) {
          if (perl.plain(option) instanceof Str folder && !isHook(option)) {
            folders.addAll(places(folder.text()));
          } else if (whyOpen == null && !(option instanceof Undef)) {
            whyOpen = option instanceof Ref ? "@INC has a hook" : Values.reason(option);
          }
        }
      }
      current = new SearchPath(ImmutableList.copyOf(folders), whyOpen, initial.root());
    }
    return current;
  }

  /** Where a path may lead. A relative one is tried against the root, then the file's folder. */
  List<Path> places(String written) {
    Path fromRoot = PerlPath.resolve(initial.root(), written).orElse(null);
    if (fromRoot == null) {
      return List.of();
    }
    Path fromFile =
        fileFolder == null ? fromRoot : PerlPath.resolve(fileFolder, written).orElse(fromRoot);
    if (written.startsWith("/")) {
      return List.of(normalized(fromRoot));
    }
    return fromFile.normalize().equals(fromRoot.normalize()) || !host.exists(fromFile.normalize())
        ? List.of(fromRoot.normalize())
        : List.of(fromRoot.normalize(), fromFile.normalize());
  }

  /** The file that {@code require} or {@code do} would take. */
  Lookup find(String key) {
    if (PerlPath.isExplicit(initial.root(), key)) {
      return places(key).stream()
          .map(path -> host.find(path.toString(), List.of()))
          .filter(found -> !found.equals(Lookup.MISSING))
          .findFirst()
          .orElse(Lookup.MISSING);
    }
    return host.find(key, current().folders());
  }

  boolean exists(String path) {
    return places(path).stream().anyMatch(host::exists);
  }

  String realPath(String path) {
    List<Path> places = places(path);
    return path.startsWith("/") && !places.isEmpty()
        ? PerlPath.spell(host.realPath(places.get(0)))
        : path;
  }

  /** Drops {@code ..} by spelling, unless a symbolic link makes that another place. */
  private Path normalized(Path path) {
    Path spelt = path.normalize();
    return spelt.equals(path) || host.realPath(path).equals(host.realPath(spelt))
        ? spelt
        : host.realPath(path);
  }

  /** The entries that have been put before, or after, those that it started with. */
  List<Value> added(boolean before) {
    List<Value> items = array.items(perl.heap);
    if (items.equals(initialItems)) {
      return List.of();
    }
    List<Value> added = new ArrayList<>();
    boolean passedStart = false;
    for (Value item : items) {
      boolean old = initialItems.stream().anyMatch(start -> Values.identical(start, item));
      passedStart |= old;
      if (!old && passedStart != before) {
        added.add(item);
      }
    }
    return added;
  }

  void add(List<Value> before, List<Value> after) {
    if (!before.isEmpty() || !after.isEmpty()) {
      List<Value> items = array.edit(perl.heap);
      items.removeAll(before);
      items.addAll(0, before);
      after.stream().filter(item -> !items.contains(item)).forEach(items::add);
    }
  }

  /**
   * Perl calls any reference in {@code @INC}. We take an object that acts as a string for a path.
   */
  private boolean isHook(Value entry) {
    return entry instanceof Ref ref && (ref.target() instanceof Sub || !perl.isOverloaded(ref));
  }
}
