package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Subroutine;

/**
 * The body of a sub written in Perl, with the names it can see.
 *
 * @param early whether it was made while a file was being compiled, rather than run
 */
public record Closure(Subroutine syntax, Block block, Pad scope, boolean early)
    implements Sub.Body {
  public String text(Loading loader) {
    loader.noteRead(this);
    return scope.site.file().text().substring(block.start(), block.end());
  }
}
