package dev.perlcustoms.config;

import java.nio.file.Path;

/** A configuration file that cannot be used. The message says why, for the user. */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Path file;
  private final int line;

  public ConfigException(Path file, int line, String reason) {
    super(reason);
    this.file = file;
    this.line = line;
  }

  public Path file() {
    return file;
  }

  /** Counted from 1. */
  public int line() {
    return line;
  }
}
