package dev.perlcustoms.lsp.session;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.lsp.protocol.Uris;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The workspace's folders, each with its URI as the client spells it. */
public record Folders(ImmutableMap<Path, String> uris) {
  public static Folders of(List<String> uris) {
    return new Folders(ImmutableMap.of()).changed(uris, List.of());
  }

  Folders changed(List<String> added, List<String> removed) {
    Map<Path, String> changed = new LinkedHashMap<>(uris);
    removed.forEach(uri -> Uris.file(uri).ifPresent(changed::remove));
    added.forEach(uri -> Uris.file(uri).ifPresent(folder -> changed.put(folder, uri)));
    return new Folders(ImmutableMap.copyOf(changed));
  }

  ImmutableList<Path> paths() {
    return uris.keySet().asList();
  }

  /** The folder in which buffers that are no files seem to be. */
  Path home() {
    return uris.isEmpty() ? Path.of("").toAbsolutePath() : paths().get(0);
  }

  /** A file's URI, begun as its folder's is: clients compare URIs letter by letter. */
  String uri(Path file) {
    return uris.entrySet().stream()
        .filter(folder -> file.startsWith(folder.getKey()))
        .findFirst()
        .map(folder -> Uris.below(folder.getValue(), folder.getKey().relativize(file)))
        .orElseGet(() -> file.toUri().toString());
  }
}
