package dev.perlcustoms.eval.host;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where modules are looked for.
 *
 * @param whyOpen why perl may look in other places too
 * @param root the project's root, which stands for the working directory
 */
public record SearchPath(ImmutableList<Path> folders, @Nullable String whyOpen, Path root) {}
