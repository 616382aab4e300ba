package dev.perlcustoms.config;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Words for what the file system refused. */
public final class FileErrors {
  private FileErrors() {}

  /** Why, without the path, which is all that most of the JDK's messages hold. */
  public static String describe(IOException error) {
    if (error instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (error instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason = error instanceof FileSystemException e ? e.getReason() : error.getMessage();
    return requireNonNullElse(reason, error.getClass().getSimpleName());
  }
}
