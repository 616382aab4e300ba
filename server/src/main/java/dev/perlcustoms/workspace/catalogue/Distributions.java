package dev.perlcustoms.workspace.catalogue;

import static java.util.Objects.requireNonNullElse;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.manifest.VersionNumbers;
import java.util.Optional;

/** Tells which modules are installed together, as far as the catalogue and their names show. */
public final class Distributions {
  private static final LoadingCache<Manifests, ImmutableSet<String>> OUTDATED =
      CacheBuilder.newBuilder().weakKeys().build(CacheLoader.from(Distributions::outdated));

  private Distributions() {}

  /** Whether declaring one module brings another. */
  public static boolean brings(String declared, String module) {
    if (declared.equals(module)) {
      return true;
    }
    Optional<String> home = of(declared);
    Optional<String> wanted = of(module);
    if (home.isPresent() && wanted.isPresent()) {
      return home.equals(wanted);
    }
    Optional<String> parent = ModuleName.of(module).parent().map(ModuleName::text);
    if (home.isPresent()) {
      // A module that is newer than the catalogue most likely lies beside its parent.
      return !CoreModules.contains(module) && parent.flatMap(Distributions::of).equals(home);
    } else if (wanted.isPresent()) {
      return wanted.get().equals(declared.replace("::", "-"));
    }
    return module.startsWith(declared + "::")
        || (declared.startsWith(module + "::") && !CoreModules.contains(module))
        || (parent.filter(Distributions::isOneProject).isPresent()
            && ModuleName.of(declared).parent().map(ModuleName::text).equals(parent));
  }

  /** Shop::Till is likely one author's namespace; Test and Shop::Plugin are everyone's. */
  private static boolean isOneProject(String namespace) {
    return namespace.contains("::")
        && !namespace.matches(".*::(Plugins?|Format|Middleware|Policy|Role|View|Model|Action)");
  }

  /** The CPAN distribution of a catalogued module; empty for one that only perl itself has. */
  public static Optional<String> of(String module) {
    return Catalogue.bundled()
        .find(module)
        .map(entry -> entry.assumption().distribution())
        .filter(name -> !name.equals("perl"));
  }

  /** Whether a project requires a later release of a module's distribution than was catalogued. */
  public static boolean needNewer(Manifests manifests, Assumption release) {
    return OUTDATED.getUnchecked(manifests).contains(unit(release));
  }

  private static ImmutableSet<String> outdated(Manifests manifests) {
    ImmutableSet.Builder<String> outdated = ImmutableSet.builder();
    for (Requirement requirement : manifests.requirements().values()) {
      String minimum = requirement.minimum();
      if (minimum != null && !minimum.equals("0")) {
        Catalogue.bundled()
            .find(requirement.module())
            .map(CatalogueEntry::assumption)
            .filter(
                release ->
                    VersionNumbers.isOlder(requireNonNullElse(release.version(), "0"), minimum))
            .ifPresent(release -> outdated.add(unit(release)));
      }
    }
    return outdated.build();
  }

  /** What is upgraded as one. Perl's own modules are upgraded each by itself. */
  private static String unit(Assumption release) {
    return release.distribution().equals("perl") ? release.module() : release.distribution();
  }
}
