package dev.perlcustoms.usage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What holds lexically at a point of the walk. Names have their sigils, {@code &} for subs. */
final class LexicalScope {
  /** In place of a package, for a name that belongs to none. */
  static final String LEXICAL = "";

  private final @Nullable LexicalScope outer;
  private final Map<String, String> owners = new HashMap<>();
  private final List<String> waiting = new ArrayList<>();
  String packageName;
  boolean strictRefs;

  public LexicalScope(@Nullable LexicalScope outer) {
    this.outer = outer;
    packageName = outer == null ? "main" : outer.packageName;
    strictRefs = outer != null && outer.strictRefs;
  }

  /** The name is not seen until {@link #introduce}, so {@code my $x = $x} reads the outer one. */
  void declareLexical(char sigil, String name) {
    waiting.add(sigil + name);
  }

  void declareOur(char sigil, String name) {
    owners.put(sigil + name, packageName);
  }

  void introduce() {
    for (String name : waiting) {
      owners.put(name, LEXICAL);
    }
    waiting.clear();
  }

  /** The package that an unqualified name belongs to, or {@link #LEXICAL}. */
  String ownerOf(char sigil, String name) {
    String key = sigil + name;
    for (LexicalScope scope = this; scope != null; scope = scope.outer) {
      String owner = scope.owners.get(key);
      if (owner != null) {
        return owner;
      }
    }
    return packageName;
  }
}
