package dev.perlcustoms.workspace;

import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the bodies of a file's named subs lie. Other files seldom look into these, so a {@link
 * Trace} tells each from the rest of the file. A body that declares something belongs to the rest.
 */
public final class SubBodies {
  private static final FileMemo<SubBodies> KNOWN = new FileMemo<>(SubBodies::new);

  /** How the last part of a path starts if it stands for bodies of the file before it. */
  private static final String MARK = "body of sub ";

  private final int[] starts;
  private final int[] ends;

  private SubBodies(SourceFile file) {
    List<Block> bodies = new ArrayList<>();
    collect(file.tree().root(), bodies);
    starts = bodies.stream().mapToInt(Block::start).toArray();
    ends = bodies.stream().mapToInt(Block::end).toArray();
  }

  public static SubBodies of(SourceFile file) {
    return KNOWN.of(file);
  }

  private static void collect(Block block, List<Block> bodies) {
    for (Stmt statement : block.statements()) {
      if (statement instanceof Stmt.SubDefinition definition) {
        Block body = definition.sub().body();
        if (body != null && !body.hasDeclarations()) {
          bodies.add(body);
        }
      } else if (statement instanceof Stmt.PackageDeclaration declaration
          && declaration.block() != null) {
        collect(declaration.block(), bodies);
      } else if (statement instanceof Stmt.Bare bare && bare.block().hasDeclarations()) {
        collect(bare.block(), bodies);
      }
    }
  }

  public int count() {
    return starts.length;
  }

  public int start(int body) {
    return starts[body];
  }

  public int end(int body) {
    return ends[body];
  }

  /** The number of the body that holds an offset, or -1. */
  int at(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    int body = found >= 0 ? found : -found - 2;
    return body >= 0 && offset < ends[body] ? body : -1;
  }

  /** What stands in a trace for one body of a file. */
  public static Path pathOf(Path file, int body) {
    return file.resolve(MARK + body);
  }

  /** What stands in a trace for all of them. */
  public static Path pathOfAll(Path file) {
    return file.resolve(MARK + "any");
  }

  public static boolean standsForBodies(Path path) {
    return String.valueOf(path.getFileName()).startsWith(MARK);
  }
}
