package dev.perlcustoms.facts;

import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A name that a statement installs.
 *
 * @param exportedName what the module calls it, before any renaming
 * @param request the argument that asked for it (a name, a tag or a pattern); null for a default
 * @param alias the literal text that gave it another name, as in {@code -as => 'frob'}
 * @param replaced the different sub that had this name before
 * @param visibleUntil for a lexical import, the offset at which its scope ends; otherwise -1
 */
public record Import(
    Symbol symbol,
    String exportedName,
    @Nullable Word request,
    @Nullable Span alias,
    @Nullable Symbol replaced,
    int visibleUntil) {
  public boolean isLexical() {
    return visibleUntil >= 0;
  }
}
