package dev.perlcustoms.deps;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.project.WordFilter;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Surroundings;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what a project declares and has no visible need of. */
public final class UnusedRequirements {
  /** The parts of a name that mark a module as one that another loads, or as a program. */
  private static final Pattern PLUGIN =
      Pattern.compile(
          "(?:DBD|PerlIO|App|Alien|Task|Bundle|Devel|TAP|Perl::Critic|Dist::Zilla|Pod::Weaver|Pod::Coverage)::.*"
              + "|.*::(?:Plugins?|Drivers?|Engine|Backend|Middleware|Handler|Adapter|Store|Storage|Transport|Protocol|Serializer|Policy|Trait(?:For)?|View|Model|Action|Credential|Appender|Provider|Formatter|Component|Authen|Stash)::.*"
              + "|.*(?:XS\\w*|::PP|_XS)(?:::.*)?");

  /** Servers, and what common libraries load if it is there. */
  private static final ImmutableSet<String> LOADED_BY_OTHERS =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "Starman Starlet Twiggy Gazelle Feersum Plack Server::Starter FCGI FCGI::ProcManager Carton Perl::Tidy Perl::Critic IO::Socket::SSL IO::Socket::INET6 IO::Socket::Socks Net::SSLeay Mozilla::CA Crypt::SSLeay Authen::SASL EV Net::DNS::Native Role::Tiny Future::AsyncAwait Sub::Name Encode::HanExtra SQL::Translator DateTime::Format::Pg DateTime::Format::MySQL DateTime::Format::SQLite DateTime::Locale DateTime::TimeZone Math::BigInt::GMP"));

  private UnusedRequirements() {}

  /** The declared modules that a file loads, brings in with a sibling, or names in its code. */
  public static ImmutableList<String> neededBy(
      SourceFile file, List<Verdict> verdicts, Manifests manifests) {
    boolean isManifest =
        manifests.all().stream().anyMatch(manifest -> manifest.file().path().equals(file.path()));
    Stream<String> named =
        manifests.requirements().values().stream()
            .filter(
                requirement ->
                    !isManifest
                        && !requirement.span().file().path().equals(file.path())
                        && !isExcused(requirement)
                        && isNamedIn(file, requirement.module()))
            .map(Requirement::module);
    return Stream.concat(
            verdicts.stream()
                .flatMap(verdict -> verdict.declarations().stream())
                .map(Requirement::module),
            named)
        .distinct()
        .sorted()
        .collect(toImmutableList());
  }

  /** In a string, as a class, or as what {@code "Shop::Export::$format"} may come to. */
  private static boolean isNamedIn(SourceFile file, String module) {
    return (WordFilter.holds(file, module) && Surroundings.isInCode(file, module))
        || ModuleName.of(module)
            .parent()
            .map(ModuleName::text)
            .filter(parent -> WordFilter.holds(file, parent))
            .filter(
                parent ->
                    Stream.of("::$", "::'", "::\"", "::%s")
                        .anyMatch(rest -> file.text().contains(parent + rest)))
            .isPresent();
  }

  /**
   * The first declaration of each module that nothing needs.
   *
   * @param needed what {@link #neededBy} gave for all of the project's files
   */
  public static ImmutableList<Requirement> among(Manifests manifests, Set<String> needed) {
    return manifests.requirements().asMap().values().stream()
        .filter(declarations -> declarations.stream().noneMatch(UnusedRequirements::isExcused))
        .map(declarations -> declarations.iterator().next())
        .filter(first -> !needed.contains(first.module()))
        .collect(toImmutableList());
  }

  /** Tools are run and not loaded, and what is optional is mostly there to speed up another. */
  public static boolean isExcused(Requirement requirement) {
    return requirement.optional()
        || !(requirement.phase() == Phase.RUNTIME || requirement.phase() == Phase.TEST)
        || LOADED_BY_OTHERS.contains(requirement.module())
        || PLUGIN.matcher(requirement.module()).matches();
  }
}
