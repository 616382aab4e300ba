package dev.perlcustoms.workspace;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** The modules that come with perl. */
final class CoreModules {
  private static final Supplier<ImmutableSet<String>> NAMES = Suppliers.memoize(() -> read());

  private CoreModules() {}

  private static ImmutableSet<String> read() {
    try {
      return ImmutableSet.copyOf(
          Resources.readLines(
              Resources.getResource(CoreModules.class, "core-modules.txt"),
              StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static boolean contains(String module) {
    return NAMES.get().contains(module);
  }
}
