package dev.perlcustoms.eval.load;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Conventions;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that an evaluation may ask of the outside world. */
public interface Host {

  /** What a result rests on, in the terms of the host that gave it. */
  interface Evidence {}

  Platform platform();

  @Nullable Model model(String module);

  Conventions conventions();

  /** Whether a module comes with a perl; null stands for the newest. */
  boolean isCoreModule(String module, @Nullable String perl);

  /** Looks for an absolute path, or for a relative one in each folder. */
  Lookup find(String file, List<Path> folders);

  boolean exists(Path path);

  /** A path with its symbolic links resolved, as far as it exists. */
  Path realPath(Path path);

  /** The compiled half of an XS module. */
  @Nullable SharedObject library(String module, List<Path> folders);

  /** The members of the large cycle that a module lies on; see {@link UseGraph#cycleOf}. */
  default ImmutableMap<String, UseGraph.Member> cycleOf(String module, List<Path> folders) {
    return ImmutableMap.of();
  }

  /** Told that the result rests on the body of the sub that holds an offset. */
  default void noteSub(SourceFile file, int offset) {}

  /** Told that the result rests on the bodies of all a file's subs. */
  default void noteText(SourceFile file) {}

  /** Whether what another host of the same workspace answered is still true. */
  boolean confirms(Evidence earlier);

  /** All that this host has answered so far. */
  Evidence evidence();

  /** What {@link Loader#evaluate} gives for a request, evaluated at most once. */
  Unit load(Unit.Request request, Loader requester);

  /** What the catalogue has on a module, for the project with this root. */
  @Nullable Catalogued catalogued(String module, Path root);
}
