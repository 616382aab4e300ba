package dev.perlcustoms.workspace.layout;

import com.google.common.collect.ImmutableSortedSet;
import java.nio.file.Path;

/**
 * A folder from which modules can be loaded by their names.
 *
 * @param namespaces the first parts of those names
 * @param contested whether another library folder has a module of the same name as one of them
 * @param declared whether a package line points to it; if not, it counts only for being named lib
 */
record LibraryFolder(
    Path path, ImmutableSortedSet<String> namespaces, boolean contested, boolean declared) {}
