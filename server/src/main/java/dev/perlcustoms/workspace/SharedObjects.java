package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.value.SharedObject;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** Picks the Perl names out of a compiled library's strings. */
final class SharedObjects {
  private SharedObjects() {}

  static SharedObject read(byte[] bytes) {
    Map<String, ImmutableSet.Builder<String>> qualified = new TreeMap<>();
    ImmutableSet.Builder<String> words = ImmutableSet.builder();
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      byte b = bytes[i];
      if ((b >= 'a' && b <= 'z') || (b >= 'A' && b <= 'Z') || (b >= '0' && b <= ':') || b == '_') {
        continue;
      }
      if (b == 0 && i - start > 1) {
        String name = new String(bytes, start, i - start, StandardCharsets.ISO_8859_1);
        int split = name.lastIndexOf("::");
        if (split > 0) {
          qualified
              .computeIfAbsent(name.substring(0, split), key -> ImmutableSet.builder())
              .add(name.substring(split + 2));
        } else {
          words.add(name);
        }
      }
      start = i + 1;
    }
    ImmutableMap.Builder<String, ImmutableSet<String>> packages = ImmutableMap.builder();
    qualified.forEach((packageName, names) -> packages.put(packageName, names.build()));
    return new SharedObject(packages.buildOrThrow(), words.build());
  }
}
