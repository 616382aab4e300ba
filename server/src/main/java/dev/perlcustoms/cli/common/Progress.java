package dev.perlcustoms.cli.common;

import com.google.common.base.Stopwatch;
import com.google.common.base.Strings;
import com.google.common.base.Ticker;

/** A bar on standard error, for a run that keeps a person waiting. */
public final class Progress implements AutoCloseable {
  private static final long FIRST_AFTER_MILLIS = 1000;
  private static final long EVERY_MILLIS = 100;
  private static final int WIDTH = 30;
  private static final String CLEAR_LINE = "\r\033[K";

  private final Terminal terminal;
  private final int total;
  private final Stopwatch waited;
  private long nextMillis = FIRST_AFTER_MILLIS;

  Progress(Terminal terminal, int total) {
    this(terminal, total, Ticker.systemTicker());
  }

  public Progress(Terminal terminal, int total, Ticker clock) {
    this.terminal = terminal;
    this.total = total;
    this.waited = Stopwatch.createStarted(clock);
  }

  public void show(int done) {
    long now = waited.elapsed().toMillis();
    if (terminal.showsProgress() && now >= nextMillis) {
      nextMillis = now + EVERY_MILLIS;
      String bar = Strings.padEnd("=".repeat(WIDTH * done / total), WIDTH, ' ');
      terminal.err().print(CLEAR_LINE + "[" + bar + "] " + done + "/" + total + " files");
    }
  }

  @Override
  public void close() {
    if (nextMillis > FIRST_AFTER_MILLIS) {
      terminal.err().print(CLEAR_LINE);
    }
  }
}
