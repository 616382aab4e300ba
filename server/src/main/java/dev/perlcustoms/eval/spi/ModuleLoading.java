package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.source.SourceFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The modules and folders around an evaluation. */
public interface ModuleLoading {
  /** Loads a model that code relies on without asking for it, as much code does with Exporter. */
  void ensureModel(String packageName);

  /** Whether a module's source is on the search path. */
  boolean isInstalled(String module);

  /** Has perl take a module for loaded. */
  void markLoaded(String module);

  /** Does {@code require "path"}. */
  void requireFile(Value file);

  /** The compiled half of an XS module. */
  @Nullable SharedObject library(String module);

  /** Whether a file or folder exists; a relative path is read as {@code use lib} reads it. */
  boolean exists(String path);

  /** The texts of the files of this relative path, in the loading file's folder and those above. */
  List<String> textsAbove(String path);

  /** A loaded file's text, to be searched. The result then rests on all of it. */
  String textOf(SourceFile file);

  /** A path with its symbolic links resolved; a relative one stays as it is. */
  String realPath(String path);

  /** Loads a module, or what stands in for it; does nothing if there is neither. */
  void loadIfPossible(String module);
}
