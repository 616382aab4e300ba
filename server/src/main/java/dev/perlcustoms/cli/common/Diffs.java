package dev.perlcustoms.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.perlcustoms.cli.report.Page;
import dev.perlcustoms.cli.report.Style;
import dev.perlcustoms.edit.Rewrite;
import java.nio.charset.Charset;

/** Prints unified diffs: made safe and coloured for a person, byte for byte for {@code patch}. */
public final class Diffs {
  private Diffs() {}

  public static void print(Terminal terminal, Rewrite rewrite) {
    Page page = terminal.page();
    String name = Style.printable(page.portableName(rewrite.before().path()));
    page.line(page.style().bold("--- " + name));
    page.line(page.style().bold("+++ " + name));
    if (terminal.outIsScreen()) {
      rewrite
          .hunks()
          .lines()
          .forEach(line -> page.line(paint(page.style(), Style.printable(line))));
    } else {
      // No diff of UTF-16 can be applied, so that one may as well be readable.
      Charset stored = rewrite.before().encoding().charset();
      terminal
          .out()
          .writeBytes(rewrite.hunks().getBytes(stored.name().startsWith("UTF") ? UTF_8 : stored));
    }
  }

  private static String paint(Style style, String line) {
    return switch (line.isEmpty() ? ' ' : line.charAt(0)) {
      case '-' -> style.red(line);
      case '+' -> style.green(line);
      case '@' -> style.dim(line);
      default -> line;
    };
  }
}
