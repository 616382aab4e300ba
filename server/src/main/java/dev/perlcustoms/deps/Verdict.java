package dev.perlcustoms.deps;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.Requirement;

/**
 * One use of another project's module, held against the manifests.
 *
 * @param reason a clause that says what is wrong, or why nothing is
 * @param declarations those that bring the module, in any phase
 */
public record Verdict(
    ModuleUse use,
    Phase phase,
    Status status,
    String reason,
    ImmutableList<Requirement> declarations) {}
