package dev.perlcustoms.eval.value;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;

/**
 * The names that occur in an XS module's compiled library: our evidence of what it defines.
 *
 * @param qualified for each package, the names that occur qualified by it
 * @param words the names that occur alone, as those of constants do
 */
public record SharedObject(
    ImmutableMap<String, ImmutableSet<String>> qualified, ImmutableSet<String> words) {
  public boolean names(String packageName, String name) {
    ImmutableSet<String> names = qualified.get(packageName);
    return names != null && names.contains(name);
  }
}
